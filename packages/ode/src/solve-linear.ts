import { type Complex, complex } from "@emri/math";
import { requireInteger, requireNumber, requireOptions } from "@emri/math/internal";
import { ErrorEllipsoid } from "./error-ellipsoid.ts";
import { LinearMarch } from "./linear-march.ts";
import { linearSystem, requireComplex } from "./linear-system.ts";
import type { LinearEquation, LinearState, StateError } from "./linear-types.ts";
import { PolynomialRule } from "./polynomial-rule.ts";
import { requireList } from "./require-list.ts";
import { stepPlan } from "./step-plan.ts";

/** Steps times functions. Each takes 2 kB, so this is about 0.5 GB. */
const MAX_SERIES = 2 ** 18;
const MAX_COORDINATE = 1e150;

/** Linear equations, a starting state, and the interval on which the solution is wanted. */
export interface LinearProblem {
  /** The equation or the system. */
  readonly equation: LinearEquation;
  /** The state at one point: given by hand, by `frobeniusStart` or `asymptoticStart`, or by another solution. */
  readonly start: {
    /** The point. It lies in the interval, at an end or inside. */
    readonly x: number;
    /** $u_i(x)$ for each function. */
    readonly value: readonly (number | Complex)[];
    /** $u_i'(x)$ for each function. */
    readonly derivative: readonly (number | Complex)[];
    /** The errors of these, which the solution's estimate then includes. The default is none. */
    readonly error?: StateError;
  };
  /** The two ends, in either order and within $\pm 10^{150}$. No singular point may lie between them or on them. */
  readonly interval: readonly [number, number];
  /** The most steps in each direction. The default, and the limit, is $2^{18}$ over the number of functions. */
  readonly maxSteps?: number;
}

/** The solution of a {@link LinearProblem}, and the work that it took. */
export interface LinearSolution {
  /** The state at any `x` of the interval. It sums a stored series, and is as accurate as the steps are. */
  at(x: number): LinearState;
  /**
   * The errors of {@link at}: those of the start and of every step, with their growth on the way to `x`. Each step is
   * worked through on the first call that needs it, with two more solutions for each function.
   */
  errorAt(x: number): StateError;
  /** The number of Taylor steps, in both directions. */
  readonly steps: number;
  /** The number of terms of all series of all steps. */
  readonly terms: number;
}

function requireStateError(error: StateError | undefined, size: number): StateError {
  if (error === undefined) return { value: new Array(size).fill(0), derivative: new Array(size).fill(0) };
  requireOptions("start.error", error, ["value", "derivative"]);
  const read = (name: string, entry: unknown): number => requireNumber(name, entry, { min: 0 });
  return {
    value: requireList("start.error.value", error.value, size, read),
    derivative: requireList("start.error.derivative", error.derivative, size, read),
  };
}

/**
 * Solves $a u'' + b u' + c u = 0$, or a coupled system of such equations, where $a$, $b$ and $c$ are polynomials. It
 * steps forward and backward from the start by Taylor series, each summed to rounding, so there is no tolerance to set.
 * A step stays well short of the nearest singular point, real or complex, and spans at most about two radians or
 * e-foldings, so that its terms do not cancel.
 *
 * @throws InputError if the problem is malformed, or if the interval holds a singular point.
 * @throws ConvergenceError if `maxSteps` is used up, or if the solution overflows.
 *
 * @example
 * ```ts
 * const airy = solveLinear({
 *   equation: { a: [1], c: [0, -1] }, // u'' - x u = 0
 *   start: { x: 0, value: [0.3550280538878172], derivative: [-0.2588194037928068] },
 *   interval: [-10, 2],
 * });
 * airy.at(-10).value[0].re; // Ai(-10)
 * ```
 */
export function solveLinear(problem: LinearProblem): LinearSolution {
  requireOptions("the problem", problem, ["equation", "start", "interval", "maxSteps"]);
  const system = linearSystem(problem.equation);
  const { size } = system;
  const interval = requireList("interval", problem.interval, 2, (name, end) =>
    requireNumber(name, end, { min: -MAX_COORDINATE, max: MAX_COORDINATE }),
  );
  const bounds = { min: Math.min(...interval), max: Math.max(...interval) };
  requireOptions("start", problem.start, ["x", "value", "derivative", "error"]);
  const start = requireNumber("start.x", problem.start.x, bounds);
  const value = requireList("start.value", problem.start.value, size, requireComplex);
  const derivative = requireList("start.derivative", problem.start.derivative, size, requireComplex);
  const startError = requireStateError(problem.start.error, size);
  const limit = Math.floor(MAX_SERIES / size);
  const maxSteps = requireInteger("maxSteps", problem.maxSteps ?? limit, { min: 1, max: limit });

  const rule = new PolynomialRule(system);
  const initial = new Float64Array(value.flatMap((u, i) => [u.re, u.im, derivative[i].re, derivative[i].im]));
  const plans = [bounds.min, bounds.max].map((end) => stepPlan(system, start, end, maxSteps));
  const marches = plans.map((ends) => new LinearMarch(rule, ends, initial));
  const ellipsoids: ErrorEllipsoid[] = [];
  const direction = (x: number): number => (requireNumber("x", x, bounds) < start ? 0 : 1);
  const state = new Float64Array(4 * size);

  return {
    steps: plans[0].length + plans[1].length - 2,
    terms: rule.termCount,
    at(x) {
      marches[direction(x)].stateAt(x, state);
      return {
        x,
        value: value.map((_, i) => complex(state[4 * i], state[4 * i + 1])),
        derivative: value.map((_, i) => complex(state[4 * i + 2], state[4 * i + 3])),
      };
    },
    errorAt(x) {
      const side = direction(x);
      const initialErrors = startError.value.flatMap((error, i) => [error, startError.derivative[i]]);
      ellipsoids[side] ??= new ErrorEllipsoid(system, marches[side], initialErrors);
      const errors = x === start ? initialErrors : ellipsoids[side].at(x);
      return { value: value.map((_, i) => errors[2 * i]), derivative: value.map((_, i) => errors[2 * i + 1]) };
    },
  };
}
