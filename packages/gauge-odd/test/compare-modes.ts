import type { BoundOrbit } from "@emri/geodesic";
import type { Grid, Samples } from "@emri/rwz-ehs";
import { roundOrbit } from "../../rwz-ehs/test/support.ts";

/** Both sides of the particle at times round an orbit, and radii inside, on the edge of and outside its range. */
export function surveyGrid(orbit: BoundOrbit, phases = 20): Grid {
  const { rMin, rMax } = orbit;
  const t = roundOrbit(orbit, phases);
  return { t, r: [2.001, 3, rMin, (rMin + rMax) / 2, rMax, 2 * rMax, 50 * rMax], atParticle: true };
}

/** The modulus of the difference of one quantity, at each point. */
export function differences(a: Samples<string>, b: Samples<string>, name: string): number[] {
  const [x, y] = [a.values[name], b.values[name]];
  return Array.from(a.t, (_, k) => Math.hypot(x.re[k] - y.re[k], x.im[k] - y.im[k]));
}

/** The difference that `error` must bound, at each point: the largest among h_t, f h_r and λ h_2/2r. */
export function metricDifferences(l: number, a: Samples<string>, b: Samples<string>): number[] {
  const [ht, hr, h2] = ["h_t", "h_r", "h_2"].map((name) => differences(a, b, name));
  return Array.from(a.r, (r, k) => Math.max(ht[k], (1 - 2 / r) * hr[k], ((l - 1) * (l + 2) * h2[k]) / (2 * r)));
}

/** The largest ratio of a difference to the errors that the two samples claim. */
export function worstErrorRatio(l: number, a: Samples<string>, b: Samples<string>): number {
  return Math.max(...metricDifferences(l, a, b).map((difference, k) => difference / (a.error[k] + b.error[k])));
}

/** The factors that make the three amplitudes of like size. */
export function weights(l: number, r: number): Record<string, number> {
  return { h_t: 1, h_r: 1 - 2 / r, h_2: ((l - 1) * (l + 2)) / (2 * r) };
}
