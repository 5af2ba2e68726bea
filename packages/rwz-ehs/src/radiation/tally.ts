import type { Sides } from "./measure.ts";

/** The standard deviations of rounding that count as error. The variances are themselves several times too large. */
const NOISE_SAFETY = 3;

/** The rounding that all harmonics share, such as that of the orbit's constants. */
export const COMMON: number = 32 * Number.EPSILON;

/** A result below this may have lost digits to underflow, so no error but that of an exact zero is smaller. */
export const UNDERFLOW = 1e-290;

/** The sizes of some harmonics, summed, and what is known of the error of that sum. */
export interface Tally {
  readonly size: Sides;
  /** Errors that may add up: those of the quadrature and the series, and all that was left out. */
  readonly error: Sides;
  /** The mean square of the rounding, which adds at random. */
  readonly variance: Sides;
}

export function emptyTally(): Tally {
  return { size: [0, 0], error: [0, 0], variance: [0, 0] };
}

/** Adds `more` to `total`. */
export function accumulate(total: Sides, more: Sides): void {
  total[0] += more[0];
  total[1] += more[1];
}

/** Adds the tally of a `part` to the `total`. */
export function include(total: Tally, part: Tally): void {
  accumulate(total.size, part.size);
  accumulate(total.error, part.error);
  accumulate(total.variance, part.variance);
}

/** The whole error of a tally, rounding included. */
export function errorOf({ size, error, variance }: Tally): Sides {
  const whole = (side: number): number => error[side] + NOISE_SAFETY * Math.sqrt(variance[side]) + COMMON * size[side];
  return [whole(0), whole(1)];
}
