import { type BoundOrbit, boundOrbit } from "@emri/geodesic";
import { hasPhases } from "@emri/geodesic/internal";
import type { Scalars } from "./section.ts";

/** An orbit's χ and φ at t = 0, which are 0 if they are absent. */
export interface Phases {
  readonly chi0?: number;
  readonly phi0?: number;
}

/** The elements of an orbit. They reproduce it bit for bit in any thread. */
export interface Elements extends Phases {
  readonly p: number;
  readonly e: number;
}

/** The elements of an orbit, as plain data. */
export function elementsOf({ p, e, chi0, phi0 }: BoundOrbit): Elements {
  return { p, e, chi0, phi0 };
}

let last: BoundOrbit | undefined;

/** The orbit with these elements. Calls in a row share one object, and so the quadrature nodes that it keeps. */
export function sharedOrbit({ p, e, chi0 = 0, phi0 = 0 }: Elements): BoundOrbit {
  if (last?.p !== p || last.e !== e || last.chi0 !== chi0 || last.phi0 !== phi0)
    last = boundOrbit({ p, e, chi0, phi0 });
  return last;
}

/** The orbit of a sweep's row, from the row's p and e and the phases among the sweep's settings. */
export function rowOrbit({ p, e }: Scalars | Elements, settings: object): BoundOrbit {
  const { chi0, phi0 }: Phases = settings;
  return sharedOrbit({ p: Number(p), e: Number(e), chi0, phi0 });
}

/** The note for an orbit that is not `stable`. */
export const UNSTABLE = "this circular orbit is unstable";

/** An orbit's constants, in the order that they are written, and its initial phases unless both are 0. */
export function orbitConstants(orbit: BoundOrbit): Scalars {
  const { p, e, energy, angularMomentum, rMin, rMax, omegaR, omegaPhi, radialPeriod, azimuthalPeriod, stable } = orbit;
  const phases = hasPhases(orbit) && { chi0: orbit.chi0, phi0: orbit.phi0 };
  return {
    p,
    e,
    energy,
    angularMomentum,
    rMin,
    rMax,
    omegaR,
    omegaPhi,
    radialPeriod,
    azimuthalPeriod,
    stable,
    ...phases,
  };
}
