import type { BoundOrbit } from "@emri/geodesic";
import { periodicState } from "@emri/geodesic/internal";
import { type Complex, complex, expI, multiply, scale } from "@emri/math";
import { equatorialHarmonic } from "@emri/math/internal";
import { type ModeAtTime, requireModeAtTime } from "../mode-at-time.ts";
import { requireOddParity } from "../parity.ts";

/** The coefficients of $\delta(r - r_p)$ in the odd-parity projections $P^t$, $P^r$ and $P$ of the stress tensor. */
export interface OddSource {
  /** $p^t = 16\pi L\, \partial_\theta Y_{lm}(\pi/2, 0)\, e^{-im\phi_p} / (l(l+1)\,r_p^2)$. */
  readonly pt: Complex;
  /** $p^r = \dot r_p\, p^t$. */
  readonly pr: Complex;
  /** $p = -i m L f_p\, p^t / ((l-1)(l+2) E)$. */
  readonly p: Complex;
}

/**
 * The odd-parity source of a unit point mass at time `t`, by eq. (2.7) of Hopper and Evans.
 *
 * @throws InputError for a mode of even parity.
 */
export function oddSource(orbit: BoundOrbit, at: ModeAtTime): OddSource {
  const { l, m, t } = requireModeAtTime(orbit, at, 0);
  requireOddParity(l, m);
  const { energy: E, angularMomentum: L } = orbit;
  const { r, drdt, meanAzimuth, deltaPhi } = periodicState(orbit, t);
  const bigLambda = l * (l + 1);
  const conjugateSlope = scale(expI(-m * (meanAzimuth + deltaPhi)), equatorialHarmonic(l, m).dTheta);
  const pt = scale(conjugateSlope, (16 * Math.PI * L) / (bigLambda * r * r));
  return {
    pt,
    pr: scale(pt, drdt),
    p: multiply(pt, complex(0, m === 0 ? 0 : (-m * L * (1 - 2 / r)) / ((bigLambda - 2) * E))),
  };
}
