import type { Curve } from "@emri/plots";
import type { GridFlags } from "../../args/grid-flags.ts";
import type { Job } from "../../command.ts";
import { type Chart, equals, formula, title } from "../../plot/chart.ts";
import { extent } from "../../plot/envelope.ts";
import { HORIZON, inPlane, track } from "./track.ts";

/** The radial periods that are drawn from a single time. */
const DEFAULT_PERIODS = 3;
const MAX_MARKERS = 50;
const SIZE = 340;

/** The track in the orbit's plane, and r(t), over the span of the times. A few times are marked. */
export function chart({ orbit, flags: { t: times } }: Job<Pick<GridFlags, "t">>): Chart {
  const [start, latest] = extent(times);
  const stop = latest > start ? latest : start + DEFAULT_PERIODS * orbit.radialPeriod;
  return {
    add() {},
    figure() {
      const line = track(orbit, start, stop);
      const end = line[line.length - 1].t;
      const marked =
        times.length > MAX_MARKERS ? [] : [...times].filter((t) => t <= end).map((t) => ({ ...orbit.at(t), t }));
      const label = formula(marked.length === 1 ? equals("$t$", start) : "the times given");
      const both = (project: (states: typeof line) => Pick<Curve, "x" | "y">): Curve[] => [
        project(line),
        ...(marked.length > 0 ? [{ ...project(marked), line: "none" as const, label }] : []),
      ];
      const reach = 1.08 * orbit.rMax;
      return {
        title: title("Orbit", orbit, end < stop && `drawn up to ${equals("$t$", end)}`),
        columns: 2,
        width: SIZE,
        height: SIZE,
        panels: [
          {
            x: { label: formula("$x$/$M$"), range: [-reach, reach] },
            y: { label: formula("$y$/$M$"), range: [-reach, reach] },
            curves: [...both(inPlane), { ...HORIZON, colour: 6, label: "horizon" }],
          },
          {
            x: { label: formula("$t$/$M$") },
            y: { label: formula("$r$/$M$"), range: [0, reach] },
            curves: both((states) => ({ x: states.map(({ t }) => t), y: states.map(({ r }) => r) })),
          },
        ],
      };
    },
  };
}
