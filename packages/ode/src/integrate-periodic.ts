import { ConvergenceError, InputError } from "@emri/math";
import { CompensatedSum, quote, requireInteger, requireNumber, requireOptions } from "@emri/math/internal";

const MAX_NODES = 2 ** 26;
/** The rounding allowed for in the integrand and the sum, relative to the integral of the absolute value. */
const ROUNDING = 4 * Number.EPSILON;
/** The shift of the checking grid in units of its spacing: the golden section, which no simple fraction is near. */
const SHIFT = (3 - Math.sqrt(5)) / 2;

/** The options of {@link integratePeriodic}. */
export interface PeriodicOptions {
  /** The period. The default is $2\pi$. */
  readonly period?: number;
  /** The error allowed, relative to $\int |f|$. From 1e-15 to 1e-3; the default is 1e-13. */
  readonly tolerance?: number;
  /** The nodes of the first rule. The default is 16. Raise it if a peak could hide between that many nodes. */
  readonly minNodes?: number;
  /** The most nodes of any one rule, from twice `minNodes` to $2^{26}$. The default is $2^{20}$. */
  readonly maxNodes?: number;
}

/** An integral with its error. */
export interface Quadrature {
  /** The integral over one period. */
  readonly value: number;
  /** An estimate of the absolute error, from truncation and rounding. */
  readonly error: number;
  /** Whether `error` is within the tolerance. */
  readonly converged: boolean;
  /** The number of calls of the integrand. */
  readonly evaluations: number;
}

/**
 * $\int_0^T f(x)\, dx$ for a function of period $T$, by the trapezoidal rule, which converges exponentially if $f$ is
 * analytic. The nodes double until two rules agree. A harmonic such as $\cos 64x$ looks constant on several such grids,
 * so the result must also agree with a rule on a grid shifted by an irrational part of its spacing.
 *
 * If `maxNodes` is not enough, it returns the last result with `converged: false`.
 *
 * @throws InputError if an option is out of range.
 * @throws ConvergenceError if the integrand is not finite at a node.
 *
 * @example
 * ```ts
 * integratePeriodic((x) => 1 / (5 + 3 * Math.cos(x))).value; // π/2
 * ```
 */
export function integratePeriodic(integrand: (x: number) => number, options: PeriodicOptions = {}): Quadrature {
  if (typeof integrand !== "function") throw new InputError(`integrand must be a function, but is ${quote(integrand)}`);
  requireOptions("the options", options, ["period", "tolerance", "minNodes", "maxNodes"]);
  const period = requireNumber("period", options.period ?? 2 * Math.PI, { above: 0 });
  const tolerance = requireNumber("tolerance", options.tolerance ?? 1e-13, { min: 1e-15, max: 1e-3 });
  const minNodes = requireInteger("minNodes", options.minNodes ?? 16, { min: 1, max: MAX_NODES / 2 });
  const maxNodes = requireInteger("maxNodes", options.maxNodes ?? 2 ** 20, { min: 2 * minNodes, max: MAX_NODES });

  let evaluations = 0;
  let absoluteSum = 0;
  function rule(count: number, shift: number): number {
    const sum = new CompensatedSum();
    for (let k = 0; k < count; k++) {
      const x = (period * (k + shift)) / count;
      const sample = integrand(x);
      if (!Number.isFinite(sample)) throw new ConvergenceError(`the integrand is ${quote(sample)} at x = ${x}`);
      sum.add(sample);
      absoluteSum += Math.abs(sample);
    }
    evaluations += count;
    return (period * sum.value) / count;
  }

  let value = rule(minNodes, 0);
  for (let count = minNodes; ; count *= 2) {
    const coarse = value;
    value = (coarse + rule(count, 0.5)) / 2;
    const size = (period * absoluteSum) / evaluations;
    const last = 4 * count > maxNodes;
    let error = Math.abs(value - coarse) + ROUNDING * size;
    if (error > tolerance * size && !last) continue;
    error = Math.max(error, 2 * Math.abs(value - rule(count, SHIFT)) + ROUNDING * size);
    const converged = error <= tolerance * size;
    if (converged || last) return { value, error, converged, evaluations };
  }
}
