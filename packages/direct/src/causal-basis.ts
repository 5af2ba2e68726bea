import { type Boundary, sumSeries } from "./boundary-series.ts";
import { localRate, type RadialSystem, stateWeights } from "./radial-system.ts";
import { accumulate, divideColumns, norm, orthonormalise, projectOut, scaleRows, scatter } from "./small-matrices.ts";
import { type States, TaylorStep } from "./taylor-step.ts";

/** The most radians or e-foldings in a step. */
const STEP_PHASE = 2;
/** The longest step, as a fraction of the distance to the horizon, where the series diverge. */
const STEP_FRACTION = 0.3;
/** The number of made-up rounding errors that are carried along with a solution, to see how real ones grow. */
export const PROBES = 3;
/** The rounding that a step leaves in each entry of a solution of unit size. */
const STEP_ROUNDING = Number.EPSILON / 2;

/**
 * A made-up history of rounding in the solutions, up to one stop. It mostly dies away. It grows where an allowed solution
 * falls off along the march, as a gauge mode of $l = 0$ or 1 does at small $\omega$.
 */
export interface Probe {
  /** The part of their errors that lies outside their span, in weighted units. */
  readonly stray: States;
  /** The part inside it that the last step added, as a matrix of weights. */
  readonly slip: Float64Array;
}

/**
 * The solutions that a boundary allows, marched to the libration region and across it. Left alone they would all turn
 * towards the one that grows fastest, so they are made orthonormal again at each stop (Godunov's method).
 */
export interface CausalBasis {
  readonly boundary: Boundary;
  /** The $x = r - 2$ of each stop, from the boundary's reach to just past the far edge of the libration region. */
  readonly stops: readonly number[];
  /** The orthonormal solutions at each stop. */
  readonly states: readonly States[];
  /** For each stop, the triangle that turns weights of the solutions before it into weights of its own. */
  readonly triangles: readonly Float64Array[];
  /** The probes at each stop. */
  readonly probes: readonly (readonly Probe[])[];
  /** The largest norm of a stray anywhere on the way. */
  readonly worstStray: number;
  /** The stop from which the first step into the libration region starts. */
  readonly first: number;
  /** That step, and those after it. */
  readonly steps: readonly TaylorStep[];
}

/** Marches from a boundary. `near` and `far` are the $x$ of the edges of the libration region, as seen from there. */
export function causalBasis(
  system: RadialSystem,
  omega: number,
  boundary: Boundary,
  near: number,
  far: number,
): CausalBasis {
  const { direction } = boundary;
  const [stops, states, triangles, steps]: [number[], States[], Float64Array[], TaylorStep[]] = [[], [], [], []];
  const probes: Probe[][] = [];
  const draw = scatter();
  let worstStray = 0;
  let x = boundary.reach;
  let arrived = sumSeries(boundary, x, false);
  const errors: States[] = Array.from({ length: PROBES }, () => new Float64Array(arrived.length));
  for (;;) {
    const weights = stateWeights(system, omega, x);
    const units = weights.map((weight) => 1 / weight);
    const triangle = orthonormalise(arrived, weights);
    const here = errors.map((error) => {
      divideColumns(error, triangle);
      accumulate(error, scaleRows(draw(error.length / 2), units), STEP_ROUNDING);
      const slip = projectOut(error, arrived, weights);
      const stray = scaleRows(error.slice(), weights);
      worstStray = Math.max(worstStray, norm(stray));
      // A stray as large as the solutions has said that no digit is left, and must not go on to overflow.
      if (worstStray > 1) error.fill(0);
      return { stray, slip };
    });
    stops.push(x);
    states.push(arrived);
    triangles.push(triangle);
    probes.push(here);
    if (direction * (x - far) > 0) break;
    const end = x + direction * Math.min(STEP_FRACTION * x, STEP_PHASE / localRate(system, omega, x));
    const step = new TaylorStep(system, omega, x, end, arrived, errors);
    if (direction * (end - near) > 0) steps.push(step);
    arrived = step.at(end);
    x = end;
  }
  return { boundary, stops, states, triangles, probes, worstStray, first: stops.length - 1 - steps.length, steps };
}

/** The step, from number `first` on, that holds `x` or is nearest to it. */
export function stepOf(stops: readonly number[], first: number, x: number): number {
  const direction = Math.sign(stops[1] - stops[0]);
  let [low, high] = [first, stops.length - 1];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (direction * (x - stops[middle]) >= 0) low = middle;
    else high = middle;
  }
  return low;
}
