import type { BoundOrbit } from "@emri/geodesic";
import type { Scalars } from "../report.ts";

/** The note for an orbit that is not `stable`. */
export const UNSTABLE = "this circular orbit is unstable";

/** An orbit's constants, in the order that they are written. */
export function orbitConstants(orbit: BoundOrbit): Scalars {
  const { p, e, energy, angularMomentum, rMin, rMax, omegaR, omegaPhi, radialPeriod, azimuthalPeriod, stable } = orbit;
  return { p, e, energy, angularMomentum, rMin, rMax, omegaR, omegaPhi, radialPeriod, azimuthalPeriod, stable };
}
