import { type BoundOrbit, tortoise } from "@emri/geodesic";
import type { Axis, Curve, Rule } from "@emri/plots";
import { type GridFlags, type GridShape, gridShape } from "../../args/grid-flags.ts";
import { COLOURS, equals, formula, markerFor, spread } from "../../plot/chart.ts";
import { Envelope, extent } from "../../plot/envelope.ts";
import { findColumn, type Section } from "../../section.ts";

const SYMBOLS = { t: "$t$", r: "$r$", rStar: "$r$_∗" };
/** Values get a logarithmic axis if they span more than this ratio, and most lie in the first tenth of a linear one. */
const WIDE_RATIO = 30;

/** The points of a mode that one curve goes through: `count` of them, a `step` apart from the `first`. */
export interface Trace {
  /** What is fixed along it, as a formula. */
  readonly label: string;
  readonly first: number;
  readonly step: number;
  readonly count: number;
  readonly line?: Curve["line"];
}

/** A way to draw the modes on one grid. */
export interface ModeView {
  readonly axis: Axis;
  readonly traces: readonly Trace[];
  /** The marks for a panel that shows this trace alone. */
  rules(trace: Trace): Rule[];
  /** The curve through a value at each point of a trace, which is given by its place in the trace. */
  curve(trace: Trace, value: (k: number) => number): Curve;
}

/** Whether positive values crowd at the low end of a linear axis. */
function wantsLog(values: Float64Array): boolean {
  const [low, high] = extent(values);
  let crowded = 0;
  for (const value of values) if (value < high / 10) crowded++;
  return low > 0 && high > WIDE_RATIO * low && 2 * crowded > values.length;
}

/** The name of a place on the grid, as a formula. */
export function placeLabel(section: Section, { radii, radius }: GridShape, place: number): string {
  if (place >= radii) return `particle, ${place === radii ? "inner" : "outer"} side`;
  return equals(SYMBOLS[radius], findColumn(section, radius, "real").data[place]);
}

function indices(count: number): number[] {
  return Array.from({ length: count }, (_, k) => k);
}

/** A trace in time for some of the radii, and for the sides of the particle. */
function histories(section: Section, shape: GridShape): Trace[] {
  const { times, radii, places } = shape;
  const sides = indices(places - radii).map((k) => radii + k);
  return [...spread(indices(radii), COLOURS - sides.length), ...sides].map((place) => ({
    label: placeLabel(section, shape, place),
    ...{ first: place, step: places, count: times },
    // Dashes let the inner side show through, where the two agree.
    line: place > radii ? "dashed" : "solid",
  }));
}

/** A trace in radius for some of the times. */
function profiles(t: Float64Array, { times, places }: GridShape): Trace[] {
  return spread(indices(times), COLOURS).map((k) => ({
    label: equals("$t$", t[k * places]),
    ...{ first: k * places, step: 1, count: places },
  }));
}

/** Draws against time if there are more times than radii, and otherwise against radius. */
export function modeView(section: Section, flags: GridFlags, orbit: BoundOrbit): ModeView {
  const shape = gridShape(section, flags);
  const inTime = shape.times > shape.radii;
  const name = inTime ? "t" : shape.radius;
  const [t, x] = ["t", name].map((each) => findColumn(section, each, "real").data);
  const side = findColumn(section, "side", "coded").data;
  // Only Regge-Wheeler gauge jumps at the particle. A gap in Lorenz gauge would look like a jump too.
  const hasGap = !inTime && "parity" in section.details;
  const range = extent(x);
  const log = !inTime && wantsLog(x);
  return {
    axis: { label: formula(`${SYMBOLS[name]}/$M$`), log },
    traces: inTime ? histories(section, shape) : profiles(t, shape),
    rules({ first }) {
      const { r } = orbit.at(t[first]);
      const at = name === "r" ? r : tortoise(r);
      return !inTime && at >= range[0] && at <= range[1] ? [{ axis: "x", at, label: "particle" }] : [];
    },
    curve({ first, step, count, line }, value) {
      const envelopes = [new Envelope(range, log), new Envelope(range, log)];
      for (let k = 0, i = first; k < count; k++, i += step) envelopes[hasGap ? side[i] : 0].add(x[i], value(k));
      const [inner, outer] = envelopes.map((envelope) => envelope.points());
      return { x: [...inner.x, NaN, ...outer.x], y: [...inner.y, NaN, ...outer.y], line, marker: markerFor(count) };
    },
  };
}
