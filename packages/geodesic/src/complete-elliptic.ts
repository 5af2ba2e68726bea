import { ConvergenceError } from "@emri/math";
import { type DoubleDouble, minus, over, plus, root, TWO_PI, times } from "./double-double.ts";

const MAX_LANDEN_STEPS = 20;

/** A function $A \cos^2\theta + B \sin^2\theta$, given by its values $[A, B]$ at 0 and $\pi/2$. */
export type Ends = readonly [DoubleDouble, DoubleDouble];

/**
 * The general complete elliptic integral $\int_0^{\pi/2} \frac{N\, d\theta}{D \sqrt W}$ for positive $D$ and $W$, by
 * the Landen iteration of Bulirsch's `cel`, which doubles the number of correct digits at each step.
 */
export function completeElliptic(numerator: Ends, denominator: Ends, radicand: Ends): DoubleDouble {
  let geometric = root(over(radicand[1], radicand[0]));
  let arithmetic: DoubleDouble = { hi: 1, lo: 0 };
  let pole = root(over(denominator[1], denominator[0]));
  let a = numerator[0];
  let b = over(numerator[1], pole);
  for (let step = 0; step < MAX_LANDEN_STEPS; step++) {
    const product = times(geometric, arithmetic);
    const ratio = over(product, pole);
    const nextA = plus(a, over(b, pole));
    b = times(2, plus(b, times(a, ratio)));
    a = nextA;
    pole = plus(pole, ratio);
    const converged = Math.abs(minus(arithmetic, geometric).hi) <= Number.EPSILON * arithmetic.hi;
    arithmetic = plus(arithmetic, geometric);
    if (converged) {
      const integral = over(plus(b, times(a, arithmetic)), times(arithmetic, plus(arithmetic, pole)));
      return over(times(TWO_PI, integral), times(4, times(denominator[0], root(radicand[0]))));
    }
    geometric = times(2, root(product));
  }
  throw new ConvergenceError(`an elliptic integral did not converge in ${MAX_LANDEN_STEPS} steps`);
}
