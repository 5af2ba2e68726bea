import type { Force } from "../solver/messages.ts";
import { brief, element, write } from "./dom.ts";
import { axis, createPlot, line } from "./plot.ts";

const QUARTERS = ["0", "π/2", "π", "3π/2", "2π"];

/** The dissipative part of F^r is far below the conservative one, so each part has a plot and a scale of its own. */
const plots = (["conservative", "dissipative"] as const).flatMap((part) =>
  (["t", "r", "phi"] as const).map((index) => ({
    part,
    index,
    plot: createPlot(element(`force-${part}-${index}`), {
      scales: { x: { time: false }, y: { range: (_, low, high) => withZero(low, high) } },
      axes: [
        axis({ size: 24, splits: QUARTERS.map((_, k) => (k * Math.PI) / 2), values: () => QUARTERS }),
        axis({ size: 66, gap: 3, space: 24 }),
      ],
      series: [{}, line(part === "conservative" ? "re" : "im", false)],
    }),
  })),
);

/** A range that holds zero and the values, with a margin. */
function withZero(low: number, high: number): [number, number] {
  const [bottom, top] = [Math.min(low, 0), Math.max(high, 0)];
  const margin = 0.08 * (top - bottom) || 1;
  return [bottom - margin, top + margin];
}

/** A value to the digits that its error leaves, and that error. */
function withError(value: number, error: number): string {
  const digits = Math.min(15, Math.max(1, Math.ceil(Math.log10(Math.abs(value) / error)) || 1));
  return `${brief(value, digits)} ± ${brief(error, 2)}`;
}

/** Draws the two parts of each component against the anomaly, and gives the errors and the mean rates. */
export function drawForce({ settings, points, average, averageError, lMax, peak, error }: Force): void {
  for (const { part, index, plot } of plots) {
    plot.setData([points.map(({ chi }) => chi), points.map((point) => point[part][index])]);
  }
  write("force-error", brief(error, 2));
  write("force-allowed", brief(settings.tolerance * peak, 2));
  write("force-multipoles", `l ≤ ${lMax}`);
  write("force-energy", withError(average.energyRate, averageError.energyRate));
  write("force-momentum", withError(average.angularMomentumRate, averageError.angularMomentumRate));
}
