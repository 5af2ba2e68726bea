import { type GridFlags, gridShape } from "../../args/grid-flags.ts";
import type { Job } from "../../command.ts";
import { type Amplitude, amplitudesOf, sizesOf } from "../../modes/plot/amplitudes.ts";
import { modeChart } from "../../modes/plot/mode-chart.ts";
import { placeLabel } from "../../modes/plot/mode-view.ts";
import type { Phases } from "../../orbit.ts";
import { type Chart, equals, formula, sizePanel, stacked, title } from "../../plot/chart.ts";
import { type SweepPoint, sweepPoint, sweepView } from "../../plot/sweep-view.ts";
import { type LorenzFlags, readLorenzModes } from "./flags.ts";

/** The modes that get panels. */
const MAX_MODES = 3;

/** The modes of one orbit. */
export function chart(job: Job<LorenzFlags>): Chart {
  return modeChart("Lorenz gauge", job, readLorenzModes(job.flags).length);
}

/** The moduli of the first modes of each orbit at the first time: at the particle if it is there, or the first radius. */
export function sweepChart(flags: GridFlags & Phases): Chart {
  const modes = new Map<string, Map<Amplitude, SweepPoint[]>>();
  let where = "";
  return {
    add(section) {
      const name = `$l$ = ${section.keys.l}, ${equals("$m$", Number(section.keys.m))}`;
      const shape = gridShape(section, flags);
      const place = shape.places > shape.radii ? shape.places - 1 : 0;
      where = placeLabel(section, shape, place);
      if (!modes.has(name) && modes.size < MAX_MODES) {
        modes.set(name, new Map(amplitudesOf(section).map((amplitude) => [amplitude, []])));
      }
      for (const [amplitude, points] of modes.get(name) ?? []) {
        points.push(sweepPoint(section, sizesOf(section, amplitude)(place)));
      }
    },
    figure() {
      const series = [...modes].flatMap(([name, each]) =>
        Array.from(each, ([{ label }, points], row) => ({ name, label, points, row })),
      );
      const { axis, curves } = sweepView(series.flatMap(({ points, row }) => (row === 0 ? points : [])));
      // Modes with as many amplitudes get a column each. Otherwise panels follow each other, and each names its mode.
      const aligned = new Set(Array.from(modes.values(), ({ size }) => size)).size === 1;
      const panels = (aligned ? series.toSorted((a, b) => a.row - b.row) : series).map(
        ({ name, label, points, row }) => ({
          ...sizePanel(axis, `|${label}|`, curves(points)),
          title: row === 0 || !aligned ? formula(name) : undefined,
        }),
      );
      return {
        title: title("Lorenz gauge", flags, flags.chi ? equals("$χ$", flags.chi[0]) : equals("$t$", flags.t[0]), where),
        ...stacked(panels, modes.size),
      };
    },
  };
}
