import type { ComplexArray } from "@emri/rwz-ehs";
import uPlot from "uplot";
import { RADII } from "../grid.ts";
import type { Frame } from "../solver/messages.ts";
import { colour } from "./dom.ts";
import { axis, createPlot, line } from "./plot.ts";

/** What a plot shows. */
export interface Scene {
  readonly frame: Frame;
  readonly values: ComplexArray;
  /** The turning points, as tortoise coordinates. */
  readonly libration: readonly [number, number];
  /** The largest size that the vertical axis must hold. */
  readonly extent: number;
}

const PARTS = ["re", "im"] as const;

/** Each part is two curves, which end at its two limits at the particle, so that no line is drawn across a jump. */
function curves({ frame, values }: Scene): uPlot.AlignedData {
  const split = frame.outer.indexOf(1);
  const blank = (count: number): null[] => Array(count).fill(null);
  const x = [...frame.rStar.subarray(0, split), frame.rStar[RADII], ...frame.rStar.subarray(split, RADII)];
  const sides = (y: Float64Array): (number | null)[][] => [
    [...y.subarray(0, split), y[RADII], ...blank(RADII - split)],
    [...blank(split), y[RADII + 1], ...y.subarray(split, RADII)],
  ];
  return [x, ...PARTS.flatMap((part) => sides(values[part]))];
}

function drawBackdrop(plot: uPlot, { frame, libration }: Scene): void {
  const { ctx, bbox } = plot;
  const [left, right] = libration.map((x) => plot.valToPos(x, "x", true));
  ctx.save();
  ctx.fillStyle = colour("band");
  ctx.fillRect(left, bbox.top, right - left, bbox.height);
  ctx.fillStyle = colour("muted");
  ctx.fillRect(plot.valToPos(frame.rStar[RADII], "x", true) - uPlot.pxRatio / 2, bbox.top, uPlot.pxRatio, bbox.height);
  ctx.restore();
}

/** A ring for the inner limit and a dot for the outer: the dot sits in the ring where there is no jump. */
function drawLimits(plot: uPlot, { frame, values }: Scene): void {
  const { ctx } = plot;
  const x = plot.valToPos(frame.rStar[RADII], "x", true);
  const circle = (y: number, radius: number): Path2D => {
    const path = new Path2D();
    path.arc(x, plot.valToPos(y, "y", true), radius * uPlot.pxRatio, 0, 2 * Math.PI);
    return path;
  };
  ctx.save();
  ctx.setLineDash([]);
  ctx.lineWidth = 1.5 * uPlot.pxRatio;
  ctx.fillStyle = colour("card");
  for (const part of PARTS) ctx.fill(circle(values[part][RADII], 5));
  for (const part of PARTS) {
    ctx.strokeStyle = colour(part);
    ctx.fillStyle = colour(part);
    ctx.stroke(circle(values[part][RADII], 5));
    ctx.fill(circle(values[part][RADII + 1], 3));
  }
  ctx.restore();
}

/** Puts a plot of a complex amplitude against r* into `box`, and returns the function that draws a scene on it. */
export function amplitudePlot(box: HTMLElement): (scene: Scene) => void {
  let scene: Scene | undefined;
  const hook = (draw: typeof drawLimits) => [(plot: uPlot) => scene && draw(plot, scene)];
  const reach = (): number => 1.1 * (scene?.extent || 1);
  const plot = createPlot(box, {
    scales: { x: { time: false }, y: { range: () => [-reach(), reach()] } },
    axes: [axis({ size: 24, space: 45 }), axis({ size: 60, gap: 3, space: 20 })],
    series: [{}, ...PARTS.flatMap((part) => [line(part, part === "im"), line(part, part === "im")])],
    hooks: { drawClear: hook(drawBackdrop), draw: hook(drawLimits) },
  });
  return (next) => {
    scene = next;
    plot.setData(curves(next));
  };
}
