import { converge, poseMode, type Sums, sumOnGrid } from "@emri/cascade/internal";
import { type BoundOrbit, boundOrbit, type OrbitState } from "@emri/geodesic";
import { fromPeriapsis } from "@emri/geodesic/internal";
import { forceKind } from "./force-kinds.ts";
import { boundOf, type FourierSeries, interpolate, MAX_TERMS, statesAt } from "./fourier.ts";
import { POWERS, type Purpose, QUANTITIES, type Quantity } from "./quantities.ts";
import { jumpOf } from "./singular-field.ts";

/** The range of the tolerance of a mode, relative to its size. Below it, more work gains no digit. */
const [TIGHTEST, LOOSEST] = [5e-12, 1e-3];

/** One mode with its mirror image $-m$, to be solved. It is plain data, and its result depends on nothing else. */
export interface ForceTask {
  readonly p: number;
  readonly e: number;
  readonly l: number;
  readonly m: number;
  readonly purpose: Purpose;
  /** The absolute error allowed. */
  readonly allowed: number;
  /** A first guess at the terms of its series in χ. */
  readonly terms: number;
  /** The side of the particle to solve on. The default takes at each χ the one that loses fewer digits. */
  readonly side?: "inner" | "outer" | undefined;
}

/** The mean of the two sides of one mode, as plain data. Each quantity is multiplied by its power of $r$. */
export interface ForceMode {
  readonly series: Partial<Record<Quantity, FourierSeries>>;
  /** An estimate from above of the error of each, at any χ. */
  readonly error: number;
  /** The terms that would have been enough. */
  readonly terms: number;
}

/** The series of each quantity, and the largest error of its samples. */
function toSeries(
  orbit: BoundOrbit,
  task: ForceTask,
  states: readonly OrbitState[],
  sums: Sums<string>,
): Omit<ForceMode, "terms"> {
  const { l, m, purpose, side } = task;
  const mirror = m === 0 ? 1 : 2;
  const points = states.map((_, k) => (side === undefined ? k : 2 * k + Number(side === "outer")));
  const jumps = states.map((state) => jumpOf(orbit, l, m, state));
  const series = QUANTITIES[purpose].map((name) => {
    const { [`even_${name}`]: even, [`odd_${name}`]: odd } = sums.values;
    const values = states.map(({ r, drdt, phi }, k) => {
      const at = points[k];
      const oneSide =
        (even.re[at] + drdt * odd.re[at]) * Math.cos(m * phi) - (even.im[at] + drdt * odd.im[at]) * Math.sin(m * phi);
      return mirror * r ** POWERS[name] * (oneSide + (0.5 - sums.outer[at]) * jumps[k][name]);
    });
    return [name, interpolate(values)];
  });
  return { series: Object.fromEntries(series), error: mirror * Math.max(...points.map((at) => sums.error[at])) };
}

/** Solves a mode, and samples it at more and more points round the orbit until its series in χ have converged. */
export function solveForceMode(task: ForceTask, given: BoundOrbit = boundOrbit({ p: task.p, e: task.e })): ForceMode {
  // A series in χ does not depend on where the orbit starts.
  const orbit = fromPeriapsis(given);
  const { l, m, allowed } = task;
  const circular = orbit.e === 0;
  const problem = poseMode(forceKind(l, m, task.purpose), orbit, l, m);
  const tolerance = Math.max(TIGHTEST, Math.min(LOOSEST, allowed / 2 / problem.expectedScale));
  let terms = circular ? 1 : task.terms;
  let states = statesAt(orbit, terms);
  const aim = { t: states.map(({ t }) => t), oneSide: task.side === undefined };
  let [solution, sums] = converge(problem, { l, m, tolerance, nRange: undefined, windows: "auto" }, aim);
  for (;;) {
    const { series, error } = toSeries(orbit, task, states, sums);
    if (circular) return { series, error, terms };
    const beyond = (first: number): number => Math.max(...Object.values(series).map((each) => boundOf(each, first)));
    // The last terms stand for all that follow, which fall geometrically and are folded back on those that are kept.
    const last = Math.max(2, Math.ceil(terms / 6));
    const aliasing = beyond(terms - last);
    const enough = Math.max(allowed / 2, error);
    if (aliasing <= enough || terms >= MAX_TERMS) {
      let needed = terms - last;
      while (needed > 1 && beyond(needed - 1) <= enough) needed--;
      return { series, error: error + aliasing, terms: needed + Math.max(2, Math.ceil(needed / 5)) };
    }
    terms = Math.min(MAX_TERMS, Math.ceil(1.5 * terms));
    states = statesAt(orbit, terms);
    sums = sumOnGrid(solution, problem.kind.map, { t: states.map(({ t }) => t), atParticle: true }, Infinity);
  }
}
