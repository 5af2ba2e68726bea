import { poseMode } from "@emri/cascade/internal";
import { evenKind } from "@emri/gauge-even/internal";
import type { BoundOrbit } from "@emri/geodesic";
import { fromPeriapsis } from "@emri/geodesic/internal";
import { converged, type FourierSeries } from "./fourier.ts";

/** $U_0$: the radial period in $t$ over that in $\tau$. */
export function periodRatio(orbit: BoundOrbit): number {
  const { t, tau } = fromPeriapsis(orbit).atAnomaly(Math.PI);
  return t / tau;
}

/** The $\alpha$ by which the monopole is not asymptotically flat: $p_{tt} \to -2\alpha$. */
export function alphaOf(orbit: BoundOrbit): number {
  const { a, Y } = poseMode(evenKind(0), orbit, 0, 0).constants;
  return (Number(a) * Number(Y)) / 2;
}

/** Gives the function that averages a series times `factor(r)` over proper time. */
export function properAverage(orbit: BoundOrbit, factor: (r: number) => number): (series: FourierSeries) => number {
  const { p, e } = orbit;
  // dτ/dχ, up to a constant.
  const rate = (r: number, chi: number): number => (e === 0 ? 1 : (r * r) / Math.sqrt(p - 6 - 2 * e * Math.cos(chi)));
  const total = converged(orbit, ({ r, chi }) => rate(r, chi)).cos[0];
  const weight = converged(orbit, ({ r, chi }) => factor(r) * rate(r, chi)).cos;
  return ({ cos }) => cos.reduce((sum, term, k) => sum + (k === 0 ? 1 : 0.5) * term * (weight[k] ?? 0), 0) / total;
}
