import { productError, sumError } from "@emri/math/internal";

/** An unevaluated sum of two doubles, with about 32 digits. `hi` is the nearest double. */
export interface DoubleDouble {
  readonly hi: number;
  readonly lo: number;
}

type Real = number | DoubleDouble;

/** $2\pi$. */
export const TWO_PI: DoubleDouble = { hi: 2 * Math.PI, lo: 2.4492935982947064e-16 };

function widen(x: Real): DoubleDouble {
  return typeof x === "number" ? { hi: x, lo: 0 } : x;
}

function exactSum(a: number, b: number): DoubleDouble {
  const hi = a + b;
  return { hi, lo: sumError(a, b, hi) };
}

/** The sum `x + y`. */
export function plus(x: Real, y: Real): DoubleDouble {
  const a = widen(x);
  const b = widen(y);
  const hi = a.hi + b.hi;
  return exactSum(hi, sumError(a.hi, b.hi, hi) + (a.lo + b.lo));
}

/** The difference `x - y`. */
export function minus(x: Real, y: Real): DoubleDouble {
  const b = widen(y);
  return plus(x, { hi: -b.hi, lo: -b.lo });
}

/** The product `x y`. */
export function times(x: Real, y: Real): DoubleDouble {
  const a = widen(x);
  const b = widen(y);
  const hi = a.hi * b.hi;
  return exactSum(hi, productError(a.hi, b.hi, hi) + (a.hi * b.lo + a.lo * b.hi));
}

/** The quotient `x / y`. */
export function over(x: Real, y: Real): DoubleDouble {
  const divisor = widen(y).hi;
  const quotient = widen(x).hi / divisor;
  return exactSum(quotient, minus(x, times(quotient, y)).hi / divisor);
}

/** The square root of a positive `x`. */
export function root(x: Real): DoubleDouble {
  const guess = Math.sqrt(widen(x).hi);
  return exactSum(guess, minus(x, times(guess, guess)).hi / (2 * guess));
}
