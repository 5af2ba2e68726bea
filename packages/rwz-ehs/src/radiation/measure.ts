import type { BoundOrbit } from "@emri/geodesic";

/** One number for infinity, and one for the horizon. */
export type Sides = [infinity: number, horizon: number];

/**
 * What a sum of radiation is for, as plain data. It gives each harmonic a *size* on each side: the most that it and its
 * mirror image $(l, -m, -n)$ add to any of the totals, relative to the reference values here. Errors are sizes too.
 */
export type Measure =
  | {
      readonly kind: "flux";
      readonly energy: Sides;
      readonly angularMomentum: Sides;
      /** For $\dot E - \Omega_\phi \dot L$, which drives the eccentricity. Both sides share it. */
      readonly radial: number;
    }
  | { readonly kind: "strain"; readonly peak: number }
  | { readonly kind: "amplitude"; readonly peaks: Sides };

/** A {@link Measure} for the fluxes. */
export type FluxMeasure = Extract<Measure, { kind: "flux" }>;

/** A size is the modulus of the wave amplitude $r h_{lm}$ to this power, times a weight. */
export function powerOf(measure: Measure): 1 | 2 {
  return measure.kind === "flux" ? 2 : 1;
}

/** The energy flux of a harmonic and its mirror image, over $|r h_{lm}|^2$. */
export function energyWeight(omega: number): number {
  return (omega * omega) / (8 * Math.PI);
}

/** The most that $|{}_{-2}Y_{lm}|$ can be. */
export function harmonicBound(l: number): number {
  return Math.sqrt((2 * l + 1) / (4 * Math.PI));
}

/** The size of a harmonic with $\omega > 0$ and unit wave amplitude, on side 0 (infinity) or 1 (the horizon). */
export function weightOf(measure: Measure, orbit: BoundOrbit, l: number, m: number, n: number, side: number): number {
  if (measure.kind === "amplitude") return 1 / measure.peaks[side];
  if (measure.kind === "strain") return side === 0 ? (2 * harmonicBound(l)) / measure.peak : 0;
  const omega = m * orbit.omegaPhi + n * orbit.omegaR;
  const share = Math.max(
    omega / measure.energy[side],
    Math.abs(m) / measure.angularMomentum[side],
    Math.abs(n * orbit.omegaR) / measure.radial,
  );
  return (energyWeight(omega) * share) / omega;
}
