import type { BoundOrbit, OrbitState } from "@emri/geodesic";
import type { Curve } from "@emri/plots";
import type { GridFlags } from "../../args/grid-flags.ts";
import type { Job } from "../../command.ts";
import { type Chart, equals, formula, title } from "../../plot/chart.ts";
import { extent } from "../../plot/envelope.ts";

/** The radial periods that are drawn from a single time. */
const DEFAULT_PERIODS = 3;
/** The length of a step, as a part of the radius. */
const STEP = 0.03;
/** About 25 turns, beyond which the track only fills its ring. */
const MAX_STEPS = 6000;
const MAX_MARKERS = 50;
const SIZE = 340;

/** The states from `start` to `stop`, or as far as the steps reach. They are close wherever the track bends. */
function track(orbit: BoundOrbit, start: number, stop: number): (OrbitState & { t: number })[] {
  let last = { ...orbit.at(start), t: start };
  const states = [last];
  while (last.t < stop && states.length < MAX_STEPS) {
    const { r, drdt, dphidt } = last;
    // Near a distant apoapsis the particle is slow but falls soon, so the Kepler time also bounds the step.
    const t = Math.min(last.t + STEP / Math.max(Math.hypot(dphidt, drdt / r), r ** -1.5), stop);
    last = { ...orbit.at(t), t };
    states.push(last);
  }
  return states;
}

function inPlane(states: readonly Pick<OrbitState, "r" | "phi">[]): Pick<Curve, "x" | "y"> {
  return { x: states.map(({ r, phi }) => r * Math.cos(phi)), y: states.map(({ r, phi }) => r * Math.sin(phi)) };
}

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
      const horizon = inPlane(Array.from({ length: 61 }, (_, k) => ({ r: 2, phi: (k * Math.PI) / 30 })));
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
            curves: [...both(inPlane), { ...horizon, colour: 6, label: "horizon" }],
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
