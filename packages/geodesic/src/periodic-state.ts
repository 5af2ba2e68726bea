import { trajectoryOf } from "./bound-orbit.ts";
import type { BoundOrbit } from "./types.ts";

/** The parts of the motion that repeat in every radial period. */
export interface PeriodicState {
  /** $\Omega_r$ times the time since periapsis, reduced to $[-\pi, \pi]$. It is 0 on an unstable circular orbit. */
  readonly meanAnomaly: number;
  /** The part of $\phi$ that grows evenly, as $\Omega_\phi t$ plus a constant, reduced to about $[-\pi, \pi]$. */
  readonly meanAzimuth: number;
  /** The rest of $\phi$, which is 0 at periapsis. */
  readonly deltaPhi: number;
  /** The radius. */
  readonly r: number;
  /** $dr/dt$. */
  readonly drdt: number;
}

/** The periodic parts of the motion at time `t`. Their accuracy does not fall with the number of orbits. */
export function periodicState(orbit: BoundOrbit, t: number): PeriodicState {
  const trajectory = trajectoryOf(orbit);
  const phase = trajectory.phaseAtTime(t);
  return {
    meanAnomaly: Math.min(Math.max(orbit.omegaR * phase.elapsed, -Math.PI), Math.PI) + 0,
    meanAzimuth: trajectory.meanAzimuth(t),
    deltaPhi: trajectory.deltaPhi(phase),
    r: trajectory.motion.radius(phase.sine, phase.cosine),
    drdt: trajectory.motion.velocity(phase.sine, phase.cosine),
  };
}
