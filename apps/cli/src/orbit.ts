import { type BoundOrbit, boundOrbit } from "@emri/geodesic";
import type { Scalars } from "./section.ts";

/** The elements of an orbit. They reproduce it bit for bit in any thread. */
export interface Elements {
  readonly p: number;
  readonly e: number;
}

let last: BoundOrbit | undefined;

/** The orbit with these elements. Calls in a row share one object, and so the quadrature nodes that it keeps. */
export function sharedOrbit({ p, e }: Elements): BoundOrbit {
  if (last === undefined || last.p !== p || last.e !== e) last = boundOrbit({ p, e });
  return last;
}

/** The note for an orbit that is not `stable`. */
export const UNSTABLE = "this circular orbit is unstable";

/** An orbit's constants, in the order that they are written. */
export function orbitConstants(orbit: BoundOrbit): Scalars {
  const { p, e, energy, angularMomentum, rMin, rMax, omegaR, omegaPhi, radialPeriod, azimuthalPeriod, stable } = orbit;
  return { p, e, energy, angularMomentum, rMin, rMax, omegaR, omegaPhi, radialPeriod, azimuthalPeriod, stable };
}
