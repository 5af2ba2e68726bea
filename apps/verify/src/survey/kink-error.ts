import { evenLorenzJumps } from "@emri/gauge-even";
import { lorenzJumps } from "@emri/gauge-odd";
import type { BoundOrbit } from "@emri/geodesic";
import type { Jumps } from "@emri/rwz-ehs";
import type { AnyLorenzMode } from "../lorenz-modes.ts";

/** Weights that make the amplitudes of Martel and Poisson of like size. */
function weights(l: number, m: number, r: number): Record<string, number> {
  const f = 1 - 2 / r;
  if ((l + m) % 2 !== 0) return { h_t: 1, h_r: f, h_2: ((l - 1) * (l + 2)) / (2 * r) };
  return { h_tt: r, h_tr: r * f, h_rr: r * f * f, j_t: l, j_r: l * f, K: r, G: ((l - 1) * (l + 2) * r) / 2 };
}

/**
 * The largest error in the jump of a radial derivative at some times, relative to the largest such derivative.
 * It is shared between the two sides of the particle.
 */
export function kinkError(orbit: BoundOrbit, mode: AnyLorenzMode, times: readonly number[]): number {
  const { l, m } = mode;
  const { r, values } = mode.sample({ t: times, atParticle: true });
  const kinks = times.flatMap((t, k) => {
    const analytic: Jumps<string> = ((l + m) % 2 === 0 ? evenLorenzJumps : lorenzJumps)(orbit, { l, m, t });
    const [inner, outer] = [2 * k, 2 * k + 1];
    return Object.entries(weights(l, m, r[outer])).map(([name, weight]) => {
      const [{ re, im }, jump] = [values[`dr_${name}`], analytic[`dr_${name}`]];
      return {
        error: (weight * Math.hypot(re[outer] - re[inner] - jump.re, im[outer] - im[inner] - jump.im)) / 2,
        size: weight * Math.max(Math.hypot(re[inner], im[inner]), Math.hypot(re[outer], im[outer])),
      };
    });
  });
  return Math.max(...kinks.map(({ error }) => error)) / Math.max(...kinks.map(({ size }) => size));
}
