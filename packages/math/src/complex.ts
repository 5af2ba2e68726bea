/** A complex number. */
export interface Complex {
  /** The real part. */
  readonly re: number;
  /** The imaginary part. */
  readonly im: number;
}

/** The complex number `re + i im`. */
export function complex(re: number, im = 0): Complex {
  return { re, im };
}

/** The sum `a + b`. */
export function add(a: Complex, b: Complex): Complex {
  return { re: a.re + b.re, im: a.im + b.im };
}

/** The difference `a - b`. */
export function subtract(a: Complex, b: Complex): Complex {
  return { re: a.re - b.re, im: a.im - b.im };
}

/** The product `a b`. */
export function multiply(a: Complex, b: Complex): Complex {
  return { re: a.re * b.re - a.im * b.im, im: a.re * b.im + a.im * b.re };
}

/** The quotient `a / b`. It divides by the larger part of `b` first, so that $|b|^2$ need not fit a double. */
export function divide(a: Complex, b: Complex): Complex {
  const size = Math.max(Math.abs(b.re), Math.abs(b.im));
  const re = b.re / size;
  const im = b.im / size;
  const denominator = re * b.re + im * b.im;
  return { re: (a.re * re + a.im * im) / denominator, im: (a.im * re - a.re * im) / denominator };
}

/** The product of `z` and a real factor. */
export function scale(z: Complex, factor: number): Complex {
  return { re: z.re * factor, im: z.im * factor };
}

/** The complex conjugate of `z`. */
export function conjugate(z: Complex): Complex {
  return { re: z.re, im: -z.im };
}

/** The modulus $|z|$. */
export function abs(z: Complex): number {
  return Math.hypot(z.re, z.im);
}

/** The unit complex number $e^{i\,\text{angle}}$. */
export function expI(angle: number): Complex {
  return { re: Math.cos(angle), im: Math.sin(angle) };
}
