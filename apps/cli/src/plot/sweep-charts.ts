import { gridShape } from "../output/file/grid-shape.ts";
import type { ShapeFlags } from "../output/file/subject.ts";
import type { Section } from "../report.ts";
import { type Amplitude, amplitudesOf, sizesOf } from "./amplitudes.ts";
import { type Chart, cutAt, equals, formula, stacked } from "./chart.ts";
import { placeLabel } from "./mode-view.ts";
import { sizePanel } from "./size-panel.ts";
import { type SweepPoint, sweepView } from "./sweep-view.ts";

const FLUXES = {
  energy_infinity: "($M$/μ)^2 d$E$^∞/d$t$",
  energy_horizon: "($M$/μ)^2 d$E$^H/d$t$",
  angularMomentum_infinity: "($M$/μ^2) d$L$^∞/d$t$",
  angularMomentum_horizon: "($M$/μ^2) d$L$^H/d$t$",
};
/** The modes that get a column of panels. */
const MAX_MODES = 3;

function point({ keys, converged }: Section, value: number): SweepPoint {
  return { p: Number(keys.p), e: Number(keys.e), value, converged };
}

/** The four total fluxes of each orbit. */
export function fluxSweepChart({ lMax }: ShapeFlags): Chart {
  const fluxes = Object.entries(FLUXES).map(([name, label]) => ({ name, label, points: [] as SweepPoint[] }));
  return {
    add(section) {
      for (const { name, points } of fluxes) points.push(point(section, Number(section.details[name])));
    },
    figure() {
      const { axis, curves } = sweepView(fluxes[0].points);
      const panels = fluxes.map(({ label, points }) => sizePanel(axis, label, curves(points), 0));
      return {
        title: formula(["Fluxes to infinity and into the horizon", cutAt(lMax)].filter(Boolean).join(", ")),
        ...stacked(panels, 2),
        height: 260,
      };
    },
  };
}

/** The moduli of the first modes of each orbit at the first time: at the particle if it is there, or the first radius. */
export function lorenzSweepChart(flags: ShapeFlags): Chart {
  const modes = new Map<string, SweepPoint[][]>();
  let amplitudes: Amplitude[] = [];
  let where = "";
  return {
    add(section) {
      const name = `$l$ = ${section.keys.l}, ${equals("$m$", Number(section.keys.m))}`;
      const shape = gridShape(section, flags);
      const place = shape.places > shape.radii ? shape.places - 1 : 0;
      [amplitudes, where] = [amplitudesOf(section), placeLabel(section, shape, place)];
      if (!modes.has(name) && modes.size < MAX_MODES)
        modes.set(
          name,
          amplitudes.map(() => []),
        );
      for (const [k, points] of modes.get(name)?.entries() ?? []) {
        points.push(point(section, sizesOf(section, amplitudes[k])(place)));
      }
    },
    figure() {
      const { axis, curves } = sweepView([...modes.values()].flatMap(([points]) => points));
      const panels = amplitudes.flatMap(({ label }, k) =>
        Array.from(modes, ([name, points]) => ({
          ...sizePanel(axis, `|${label}|`, curves(points[k])),
          title: k === 0 ? formula(name) : undefined,
        })),
      );
      return {
        title: formula(`Lorenz gauge: ${equals("$t$", flags.t?.[0] ?? 0)}, ${where}`),
        ...stacked(panels, modes.size),
      };
    },
  };
}
