import type { Axis, Curve } from "@emri/plots";
import { brief } from "../output/numbers.ts";
import type { Section } from "../section.ts";
import { type Chart, COLOURS, equals, formula, markerFor, sizePanel, stacked } from "./chart.ts";
import { Envelope, extent } from "./envelope.ts";

/** One value of one orbit. */
export interface SweepPoint {
  readonly p: number;
  readonly e: number;
  readonly value: number;
  readonly converged: boolean;
}

/** A way to draw any quantity for the orbits of a sweep. */
export interface SweepView {
  readonly axis: Axis;
  curves(points: readonly SweepPoint[]): Curve[];
}

/** The ranges into which the second element is divided, if it has more values than there are colours. */
const RANGES = 6;
/** The span of p from which its axis is logarithmic. */
const WIDE_RATIO = 10;

function distinct(points: readonly SweepPoint[], name: "p" | "e"): number[] {
  return [...new Set(points.map((point) => point[name]))].sort((a, b) => a - b);
}

/** Draws against the element that takes more values, with a colour for each value or range of the other. */
export function sweepView(orbits: readonly SweepPoint[]): SweepView {
  const values = { p: distinct(orbits, "p"), e: distinct(orbits, "e") };
  const [along, across] = values.p.length >= values.e.length ? (["p", "e"] as const) : (["e", "p"] as const);
  const [range, levels] = [extent(values[along]), values[across]];
  const log = along === "p" && range[1] >= WIDE_RATIO * range[0];
  const size = levels.length > COLOURS ? Math.ceil(levels.length / RANGES) : 1;
  const bands = Array.from({ length: Math.ceil(levels.length / size) }, (_, k) =>
    extent(levels.slice(k * size, (k + 1) * size)),
  );
  const thinned = (points: readonly SweepPoint[]): Pick<Curve, "x" | "y"> => {
    const envelope = new Envelope(range, log);
    for (const point of points) envelope.add(point[along], point.value);
    return envelope.points();
  };
  return {
    axis: { label: formula(`$${along}$`), log },
    curves(points) {
      const curves = bands.map(([low, high], colour): Curve => {
        const band = thinned(points.filter((point) => point[across] >= low && point[across] <= high));
        const label = low === high ? equals(`$${across}$`, low) : `${brief(low, 3)} ≤ $${across}$ ≤ ${brief(high, 3)}`;
        const style =
          size > 1 ? ({ line: "none", marker: "dot" } as const) : { marker: markerFor(values[along].length) };
        return { ...band, ...style, colour, label: formula(label) };
      });
      const missed = points.filter(({ converged }) => !converged);
      if (missed.length === 0) return curves;
      return [
        ...curves,
        { ...thinned(missed), colour: 6, line: "none", marker: "cross", label: "misses the tolerance" },
      ];
    },
  };
}

/** A value of the orbit that a section belongs to. */
export function sweepPoint({ keys, converged }: Section, value: number): SweepPoint {
  return { p: Number(keys.p), e: Number(keys.e), value, converged };
}

/** A panel for each of the details that have `labels`, which must not be negative. */
export function totalsChart(title: string, labels: Readonly<Record<string, string>>): Chart {
  const totals = Object.entries(labels).map(([name, label]) => ({ name, label, points: [] as SweepPoint[] }));
  return {
    add(section) {
      for (const { name, points } of totals) points.push(sweepPoint(section, Number(section.details[name])));
    },
    figure() {
      const { axis, curves } = sweepView(totals[0].points);
      const panels = totals.map(({ label, points }) => sizePanel(axis, label, curves(points), 0));
      return { title: formula(title), ...stacked(panels, 2), height: 260 };
    },
  };
}
