// An orbit with initial phases is the one that starts at periapsis, at the time t + lead and turned about the axis.
// Solvers work on the latter. These functions carry their times and amplitudes over.

import { abs, type Complex, expI, multiply } from "@emri/math";
import { boundOrbit, trajectoryOf } from "./bound-orbit.ts";
import type { BoundOrbit } from "./types.ts";

const unshifted = new WeakMap<BoundOrbit, BoundOrbit>();

/** Whether an orbit starts anywhere but at $\chi = \phi = 0$. */
export function hasPhases({ chi0, phi0 }: BoundOrbit): boolean {
  return chi0 !== 0 || phi0 !== 0;
}

/** The orbit of the same shape with $\chi = \phi = 0$ at $t = 0$. */
export function fromPeriapsis(orbit: BoundOrbit): BoundOrbit {
  if (!hasPhases(orbit)) return orbit;
  const plain = unshifted.get(orbit) ?? boundOrbit({ p: orbit.p, e: orbit.e });
  unshifted.set(orbit, plain);
  return plain;
}

/** The time at an anomaly that is counted from the periapsis nearest to $t = 0$, however large `chi0` is. */
export function earlyTime(orbit: BoundOrbit, chi: number): number {
  return fromPeriapsis(orbit).atAnomaly(chi).t - trajectoryOf(orbit).start.lead;
}

/** The time, half an ulp of which bounds the rounding of `t` and of the orbit's start together. */
export function roundedSpan(orbit: BoundOrbit, t: number): number {
  return Math.abs(t) + 4 * Math.abs(trajectoryOf(orbit).start.lead);
}

/**
 * The coefficient of $e^{-i(m\Omega_\phi + n\Omega_r)t}$ on an orbit, given that on {@link fromPeriapsis} of it. It gains
 * the phase $-(m\bar\phi + n\bar\chi)$, with the mean azimuth and anomaly at $t = 0$. Any `error` gains their rounding.
 */
export function withPhases<Value extends Complex & { readonly error?: number }>(
  orbit: BoundOrbit,
  { m, n }: { readonly m: number; readonly n: number },
  value: Value,
): Value {
  if (!hasPhases(orbit)) return value;
  const trajectory = trajectoryOf(orbit);
  const radial = n * orbit.omegaR * trajectory.start.lead;
  const azimuthal = m * trajectory.meanAzimuth(0);
  const angles = 1 + Math.abs(radial) + Math.abs(azimuthal) + Math.abs(m * trajectory.start.deltaPhi);
  return {
    ...value,
    ...multiply(value, expI(-radial - azimuthal)),
    ...(value.error !== undefined && { error: value.error + Number.EPSILON * angles * abs(value) }),
  };
}
