import type { BoundOrbit } from "@emri/geodesic";
import type { HalfOrbitNodes } from "@emri/geodesic/internal";
import { type Complex, complex, divide } from "@emri/math";
import {
  type Integrand,
  moncriefSource,
  type NodeValues,
  oddConstants,
  pairSource,
  weightedSource,
  wronskian,
} from "@emri/rwz-ehs/internal";
import { EXTENDED, PSI, SINGULAR, STATE, X, ZETA } from "./generator-system.ts";

/**
 * The integrands of the method of partial annihilators. Applying $L_2$ to the generator's equation leaves a source on
 * the orbit alone, and the Green function of the fourth-order operator factors into second-order pieces:
 *
 * $$C^\pm_\text{sing} = \frac{\langle x^\mp p \rangle}{W_1}, \qquad
 * C^\pm_\text{ext} = \frac{\langle 2 r x^\mp p^r/\lambda - i\,[\,s^- w(\zeta^+, x^\mp) - s^+ w(\zeta^-, x^\mp)] \rangle}{W_1}.$$
 *
 * Brackets are time averages with $e^{i\omega t}$, $w(\zeta, x) = f\,(\zeta x' - x \zeta')$, and $s^\mp$ is the integrand
 * of $C^\pm_\Psi$. The term in $p^r$ is the delta function by which $\Psi_\text{RW}$ differs from $\partial_t \Psi/2$.
 */
export function annihilatorIntegrand(orbit: BoundOrbit, l: number, m: number, nodes: HalfOrbitNodes): Integrand {
  const { count, r, drdt } = nodes;
  const master = moncriefSource(orbit, l, m, nodes);
  const { twist } = oddConstants(orbit, l, m);
  const pt = weightedSource(orbit, l, m, nodes);
  const f = r.map((radius) => (radius - 2) / radius);
  const singularCos = pt.map((source, j) => -source * twist * f[j]);
  const extendedSin = pt.map((source, j) => (2 * source * r[j] * drdt[j]) / ((l - 1) * (l + 2)));

  // Where a channel starts: there is one for C⁺ of each of the three amplitudes, and then one for each C⁻.
  const plus = (amplitude: number): number => 3 * amplitude * count;
  const minus = (amplitude: number): number => 3 * (3 + amplitude) * count;

  /** Fills the channels of $x^\mp$, from `first`, once those of $C_\Psi$ are filled. `w2` is $1/W_2$. */
  function generator(values: NodeValues, u: Float64Array, w2: Complex, channels: Float64Array, first: number): void {
    const { inward, upward, cos, sin } = values;
    const w2Size = w2.re * w2.re + w2.im * w2.im;
    for (let j = 0, k = 0; j < count; j++, k += STATE) {
      const xRe = u[k + X];
      const xIm = u[k + X + 1];
      const dxRe = u[k + X + 2];
      const dxIm = u[k + X + 3];
      const xSize = xRe * xRe + xIm * xIm;
      // The bracket s⁻ w(ζ⁺, x) - s⁺ w(ζ⁻, x), without f and W₂.
      let re = 0;
      let im = 0;
      let size = 0;
      for (let side = 0; side < 2; side++) {
        const zeta = side === 0 ? upward : inward;
        const s = 3 * (3 * side * count + j);
        const z = k + ZETA;
        const wRe = zeta[z] * dxRe - zeta[z + 1] * dxIm - xRe * zeta[z + 2] + xIm * zeta[z + 3];
        const wIm = zeta[z] * dxIm + zeta[z + 1] * dxRe - xRe * zeta[z + 3] - xIm * zeta[z + 2];
        re = channels[s] * wRe - channels[s + 1] * wIm - re;
        im = channels[s] * wIm + channels[s + 1] * wRe - im;
        size += w2Size * channels[s + 2] * (wRe * wRe + wIm * wIm);
      }
      const singular = singularCos[j] * cos[j];
      const singularAt = first + 3 * (SINGULAR * count + j);
      channels[singularAt] = singular * xRe;
      channels[singularAt + 1] = singular * xIm;
      channels[singularAt + 2] = singularCos[j] * singularCos[j] * xSize;
      // The loop above leaves the bracket with its sign reversed, as it is wanted here.
      const delta = extendedSin[j] * sin[j];
      const extendedAt = first + 3 * (EXTENDED * count + j);
      channels[extendedAt] = delta * xRe + f[j] * (w2.re * re - w2.im * im);
      channels[extendedAt + 1] = delta * xIm + f[j] * (w2.re * im + w2.im * re);
      channels[extendedAt + 2] = extendedSin[j] * extendedSin[j] * xSize + f[j] * f[j] * size;
    }
  }

  return (values, channels, factors) => {
    const { inward, upward } = values;
    const w2 = divide(complex(1), wronskian(r[0] - 2, inward, upward, 0));
    const w1 = divide(complex(0, 1), wronskian(r[0] - 2, inward, upward, X));
    factors.set([w2.re, w2.im, w1.re, w1.im, w1.re, w1.im]);
    pairSource(master, values, inward, channels, plus(PSI));
    pairSource(master, values, upward, channels, minus(PSI));
    generator(values, inward, w2, channels, plus(PSI));
    generator(values, upward, w2, channels, minus(PSI));
  };
}
