import { type GridFlags, gridShape } from "../../args/grid-flags.ts";
import { readModes } from "../../args/shared-flags.ts";
import type { Job } from "../../command.ts";
import { type Amplitude, amplitudesOf, sizesOf } from "../../modes/plot/amplitudes.ts";
import { modeChart } from "../../modes/plot/mode-chart.ts";
import { placeLabel } from "../../modes/plot/mode-view.ts";
import type { FieldFlags } from "../../modes/solve-modes.ts";
import { type Chart, equals, formula, sizePanel, stacked } from "../../plot/chart.ts";
import { type SweepPoint, sweepPoint, sweepView } from "../../plot/sweep-view.ts";

/** The modes that get a column of panels. */
const MAX_MODES = 3;

/** The modes of one orbit. */
export function chart(job: Job<FieldFlags>): Chart {
  return modeChart("Lorenz gauge", job, readModes(job.flags, "odd").length);
}

/** The moduli of the first modes of each orbit at the first time: at the particle if it is there, or the first radius. */
export function sweepChart(flags: GridFlags): Chart {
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
        points.push(sweepPoint(section, sizesOf(section, amplitudes[k])(place)));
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
        title: formula(`Lorenz gauge: ${equals("$t$", flags.t[0])}, ${where}`),
        ...stacked(panels, modes.size),
      };
    },
  };
}
