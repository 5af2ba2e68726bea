import { abs, type Complex } from "@emri/math";

/** The relative error of a number that comes from a short formula. */
export const ROUNDING: number = 32 * Number.EPSILON;

/** Derivatives are promised one digit fewer than values. */
export const DERIVATIVE_SAFETY = 10;

/** An amplitude's `error` is a standard deviation. A misfit may be this many of them. */
export const DEVIATIONS = 8;

/** A complex number with a bound on its error, which linear combinations carry along. */
export interface Estimate extends Complex {
  readonly bound: number;
  /** The largest term that went into it. */
  readonly size: number;
}

/** A real coefficient, and what it multiplies. */
export type Term = readonly [number, Estimate];

/** A number that is known to within `bound`, and rounding. */
export function estimate({ re, im }: Complex, bound = 0): Estimate {
  const size = abs({ re, im });
  return { re, im, bound: bound + ROUNDING * size, size };
}

/** The sum of the terms. Their errors add as in the worst case. */
export function combine(...terms: readonly Term[]): Estimate {
  const sum = { re: 0, im: 0, bound: 0, size: 0 };
  for (const [factor, { re, im, bound, size }] of terms) {
    sum.re += factor * re;
    sum.im += factor * im;
    sum.bound += Math.abs(factor) * bound;
    sum.size = Math.max(sum.size, Math.abs(factor) * size);
  }
  return sum;
}

/** The sum of a list, as one term of its own size. */
export function sum(terms: readonly Estimate[]): Estimate {
  const total = terms.reduce((all, term) => combine([1, all], [1, term]), estimate({ re: 0, im: 0 }));
  return estimate(total, total.bound);
}

/** The difference `a - b`. */
export function difference(a: Estimate, b: Estimate): Estimate {
  return combine([1, a], [-1, b]);
}
