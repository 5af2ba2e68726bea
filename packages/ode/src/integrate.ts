import { InputError } from "@emri/math";
import { quote, requireInteger, requireNumber, requireOptions } from "@emri/math/internal";
import { AdaptiveMarch } from "./adaptive-march.ts";
import type { Derivative } from "./extrapolation-step.ts";
import { requireList } from "./require-list.ts";

const MAX_OUTPUT_VALUES = 1e7;

/** A system $y' = F(x, y)$ of real equations, its initial value, and where its solution is wanted. */
export interface InitialValueProblem {
  /** Writes $F(x, y)$ into its third argument. */
  readonly derivative: Derivative;
  /** The $x$ at which the initial value is given. */
  readonly start: number;
  /** $y$ at `start`. */
  readonly initial: ArrayLike<number>;
  /** The output points, in any order and on either side of `start`. Points times components is at most $10^7$. */
  readonly points: ArrayLike<number>;
  /** The error allowed in one step, relative to each component. From 1e-15 to 1e-3; the default is 1e-13. */
  readonly tolerance?: number;
  /**
   * An error that is allowed in one step however small a component is. The default is 0. Set it if a component is
   * only rounding noise, or starts from a zero of high order.
   */
  readonly absoluteTolerance?: number;
  /** The most steps to try in each direction. The default is 100 000 more than the number of points. */
  readonly maxSteps?: number;
}

/** The solution of an {@link InitialValueProblem}, and the work that it took. */
export interface Integration {
  /** $y$ at each of the points, in the order given. */
  readonly values: Float64Array[];
  /**
   * For each point and component, the sum of the truncation and rounding estimates of the steps that led there. It
   * leaves out any growth of earlier errors: where neighbouring solutions diverge, compare with a tighter run.
   */
  readonly localErrors: Float64Array[];
  /** The number of steps accepted. */
  readonly steps: number;
  /** The number of steps that failed the tolerance and were tried again. */
  readonly rejectedSteps: number;
  /** The number of calls of `derivative`. */
  readonly evaluations: number;
}

/**
 * Solves a smooth, non-stiff system $y' = F(x, y)$ by Gragg-Bulirsch-Stoer extrapolation, with adaptive step size and
 * orders from 6 to 16. It marches forward to the points above `start` and backward to those below, ends a step on each
 * of them, and evaluates $F$ only within the range that they and `start` span, up to rounding.
 *
 * @throws InputError if an option is malformed or out of range.
 * @throws ConvergenceError if `maxSteps` is used up, or if the step size falls to rounding, as at a singularity.
 *
 * @example
 * ```ts
 * const { values } = integrate({
 *   derivative: (_x, y, slope) => slope.set([y[1], -y[0]]),
 *   start: 0,
 *   initial: [0, 1],
 *   points: [10, -1],
 * });
 * values[1][0]; // sin(-1)
 * ```
 */
export function integrate(problem: InitialValueProblem): Integration {
  const keys = ["derivative", "start", "initial", "points", "tolerance", "absoluteTolerance", "maxSteps"];
  requireOptions("the problem", problem, keys);
  const { derivative } = problem;
  if (typeof derivative !== "function") {
    throw new InputError(`derivative must be a function, but is ${quote(derivative)}`);
  }
  const start = requireNumber("start", problem.start);
  const initial = Float64Array.from(requireList("initial", problem.initial, { max: MAX_OUTPUT_VALUES }, requireNumber));
  if (initial.length === 0) throw new InputError("initial must have at least one component, but is empty");
  const maxPoints = Math.floor(MAX_OUTPUT_VALUES / initial.length);
  const points = requireList("points", problem.points, { max: maxPoints }, requireNumber);
  const settings = {
    tolerance: requireNumber("tolerance", problem.tolerance ?? 1e-13, { min: 1e-15, max: 1e-3 }),
    absoluteTolerance: requireNumber("absoluteTolerance", problem.absoluteTolerance ?? 0, { min: 0 }),
    maxSteps: requireInteger("maxSteps", problem.maxSteps ?? 100_000 + points.length, { min: 1 }),
  };

  const forward = new AdaptiveMarch(derivative, start, initial, settings);
  const backward = new AdaptiveMarch(derivative, start, initial, settings);
  const ascending = Array.from(points.keys()).sort((i, j) => points[i] - points[j]);
  const outward = [
    ...ascending.filter((i) => points[i] >= start),
    ...ascending.filter((i) => points[i] < start).reverse(),
  ];
  const values = new Array<Float64Array>(points.length);
  const localErrors = new Array<Float64Array>(points.length);
  for (const i of outward) {
    const march = points[i] >= start ? forward : backward;
    march.advanceTo(points[i]);
    values[i] = march.y.slice();
    localErrors[i] = march.localError.slice();
  }
  return {
    values,
    localErrors,
    steps: forward.steps + backward.steps,
    rejectedSteps: forward.rejectedSteps + backward.rejectedSteps,
    evaluations: forward.evaluations + backward.evaluations,
  };
}
