import uPlot from "uplot";
import { brief, colour } from "./dom.ts";

const FONT = "12px system-ui, sans-serif";

/** An axis in the page's style. */
export function axis(options: uPlot.Axis): uPlot.Axis {
  return {
    font: FONT,
    stroke: () => colour("muted"),
    grid: { stroke: () => colour("grid"), width: 1 },
    ticks: { show: false },
    values: (_, ticks) => ticks.map((tick) => (Math.abs(tick) < 1e-3 ? brief(tick, 2) : brief(tick, 4))),
    ...options,
  };
}

/** A curve in the colour that the style sheet calls `--name`. */
export function line(name: string, dashed: boolean): uPlot.Series {
  const dash = dashed ? [6 * uPlot.pxRatio, 3 * uPlot.pxRatio] : [];
  return { stroke: () => colour(name), width: 2, dash, points: { show: false } };
}

/** An empty plot that fills `box`, and follows its size and the colour scheme. */
export function createPlot(box: HTMLElement, options: Omit<uPlot.Options, "width" | "height">): uPlot {
  const size = () => ({ width: box.clientWidth, height: box.clientHeight });
  const plot = new uPlot(
    { ...size(), pxAlign: 0, padding: [8, 16, 0, 0], legend: { show: false }, cursor: { show: false }, ...options },
    options.series.map(() => new Float64Array()),
    box,
  );
  new ResizeObserver(() => box.clientWidth > 0 && plot.setSize(size())).observe(box);
  matchMedia("(prefers-color-scheme: dark)").addEventListener("change", () => plot.redraw());
  return plot;
}
