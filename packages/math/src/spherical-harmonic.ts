import { type Complex, expI, scale } from "./complex.ts";
import { requireInteger, requireNumber, requireOptions } from "./validate.ts";
import { wignerD } from "./wigner-d.ts";

const MAX_DEGREE = 10_000;
const MAX_AZIMUTH = 1e15;

/** A spherical harmonic, and the direction in which to evaluate it. */
export interface HarmonicArguments {
  /** The degree, an integer from 0 to 10 000. */
  readonly l: number;
  /** The order, an integer with $|m| \le l$. */
  readonly m: number;
  /** The polar angle in radians, from 0 to $\pi$. */
  readonly theta: number;
  /** The azimuth in radians, with $|\phi| \le 10^{15}$. */
  readonly phi: number;
}

/**
 * The spin-weighted spherical harmonic, for an integer spin weight $|s| \le l$:
 *
 * $${}_sY_{lm} = (-1)^s \sqrt{\frac{2l+1}{4\pi}}\, d^l_{m,-s}(\theta)\, e^{im\phi}.$$
 *
 * So ${}_0Y_{lm} = Y_{lm}$ and ${}_{-2}Y_{22} = \sqrt{5/64\pi}\,(1 + \cos\theta)^2 e^{2i\phi}$, as is usual for
 * gravitational waves. Conventions without the factor $(-1)^s$ differ for odd $s$ only.
 *
 * @throws InputError if an argument is out of range.
 */
export function spinWeightedHarmonic(harmonic: HarmonicArguments & { readonly s: number }): Complex {
  requireOptions("the harmonic", harmonic, ["s", "l", "m", "theta", "phi"]);
  const l = requireInteger("l", harmonic.l, { min: 0, max: MAX_DEGREE });
  const m = requireInteger("m", harmonic.m, { min: -l, max: l });
  const s = requireInteger("s", harmonic.s, { min: -l, max: l });
  const theta = requireNumber("theta", harmonic.theta, { min: 0, max: Math.PI });
  const phi = requireNumber("phi", harmonic.phi, { min: -MAX_AZIMUTH, max: MAX_AZIMUTH });
  return scale(expI(m * phi), (-1) ** s * Math.sqrt((2 * l + 1) / (4 * Math.PI)) * wignerD(l, m, -s, theta));
}

/**
 * The spherical harmonic $Y_{lm}(\theta, \phi)$, of unit norm on the sphere and with the Condon-Shortley phase:
 * $Y_{11} = -\sqrt{3/8\pi} \sin\theta\, e^{i\phi}$ and $Y_{l,-m} = (-1)^m \bar Y_{lm}$.
 *
 * @throws InputError if an argument is out of range.
 */
export function sphericalHarmonic(harmonic: HarmonicArguments): Complex {
  requireOptions("the harmonic", harmonic, ["l", "m", "theta", "phi"]);
  return spinWeightedHarmonic({ ...harmonic, s: 0 });
}
