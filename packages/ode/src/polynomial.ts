import { type Complex, complex } from "@emri/math";

/** $|\mathrm{Re}\,z| + |\mathrm{Im}\,z|$: a cheap bound on $|z|$. */
export function magnitude(z: Complex): number {
  return Math.abs(z.re) + Math.abs(z.im);
}

/** `sum`, or exactly 0 if it is no more than the rounding error of terms whose magnitudes add up to `size`. */
export function dropRounding(sum: Complex, size: number): Complex {
  return magnitude(sum) <= 8 * Number.EPSILON * size ? complex(0) : sum;
}

/** The coefficients of $p(\text{origin} + z)$ in powers of $z$. */
export function shiftPolynomial(polynomial: readonly Complex[], origin: number): Complex[] {
  const shifted = polynomial.map(({ re, im }) => ({ re, im }));
  for (let done = 0; done < shifted.length - 1; done++) {
    for (let k = shifted.length - 2; k >= done; k--) {
      shifted[k].re += origin * shifted[k + 1].re;
      shifted[k].im += origin * shifted[k + 1].im;
    }
  }
  return shifted;
}

/** $\sum_k |p_k|\,\text{radius}^k$, which bounds the polynomial on a disc about 0. */
export function majorant(polynomial: readonly Complex[], radius: number): number {
  let sum = 0;
  for (let k = polynomial.length - 1; k >= 0; k--) sum = sum * radius + magnitude(polynomial[k]);
  return sum;
}
