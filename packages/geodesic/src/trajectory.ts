import { requireNumber } from "@emri/math/internal";
import { minus, over, plus, TWO_PI, times } from "./double-double.ts";
import type { PreciseConstants } from "./orbit-constants.ts";
import { type RadialMotion, radialMotion } from "./radial-motion.ts";
import type { OrbitState } from "./types.ts";

/** Beyond this many periods or radians, a double no longer tells one part of the orbit from another. */
const MAX_PHASE = 1e15;

/** A point of the orbit, measured from the nearest periapsis. */
export interface Phase {
  /** The number of that periapsis. */
  readonly turns: number;
  /** The time since it, negative on the way in. */
  readonly elapsed: number;
  /** The eccentric anomaly, in $[-\pi, \pi]$. */
  readonly eta: number;
  /** $\sin(\eta/2)$. */
  readonly sine: number;
  /** $\cos(\eta/2)$. */
  readonly cosine: number;
}

/** Extends the motion over half a radial period to all times, by reflection and repetition. */
export class Trajectory {
  readonly motion: RadialMotion;
  private readonly precise: PreciseConstants;

  constructor(precise: PreciseConstants) {
    this.precise = precise;
    this.motion = radialMotion(precise);
  }

  /** The phase at time `t`, which is checked here. */
  phaseAtTime(t: number): Phase {
    const { period } = this.precise;
    requireNumber("t", t, { min: -MAX_PHASE * period.hi, max: MAX_PHASE * period.hi });
    let turns = Math.round(t / period.hi);
    // The quotient was rounded, so near an apoapsis it may have chosen the further periapsis.
    turns += Math.round(over(minus(t, times(turns, period)), period).hi);
    const elapsed = minus(t, times(turns, period)).hi;
    const eta = Math.sign(elapsed) * this.motion.integral("time").inverse(Math.abs(elapsed));
    return { turns, elapsed, eta, sine: Math.sin(eta / 2), cosine: Math.cos(eta / 2) };
  }

  /** $\phi - \Omega_\phi t$ at a phase. */
  deltaPhi({ eta }: Phase): number {
    return Math.sign(eta) * this.motion.integral("deltaPhi").at(Math.abs(eta)) + 0;
  }

  /** $\Omega_\phi t$, reduced by whole turns before it is rounded. */
  meanAzimuth(t: number): number {
    const angle = times(this.precise.omegaPhi, t);
    return minus(angle, times(Math.round(angle.hi / TWO_PI.hi), TWO_PI)).hi;
  }

  /** The state at time `t`. */
  at(t: number): OrbitState {
    const { e } = this.precise.constants;
    const phase = this.phaseAtTime(t);
    const reduced = 2 * Math.atan2(Math.sqrt(1 + e) * phase.sine, Math.sqrt(1 - e) * phase.cosine);
    return this.state(phase, t, plus(times(phase.turns, TWO_PI), reduced).hi);
  }

  /** The state at relativistic anomaly `chi`, from $\tan(\eta/2) = \sqrt{(1-e)/(1+e)} \tan(\chi/2)$. */
  atAnomaly(chi: number): OrbitState {
    requireNumber("chi", chi, { min: -MAX_PHASE, max: MAX_PHASE });
    const { constants, period } = this.precise;
    // The tangent reduces χ exactly, which subtracting a multiple of 2π would not.
    const tangent = Math.tan(chi / 2);
    const turns = Math.round((chi / 2 - Math.atan(tangent)) / Math.PI);
    const slope = Math.sqrt((1 - constants.e) / (1 + constants.e)) * tangent;
    const cosine = 1 / Math.hypot(1, slope);
    const eta = 2 * Math.atan(slope);
    const elapsed = Math.sign(eta) * this.motion.integral("time").at(Math.abs(eta));
    const t = plus(times(turns, period), elapsed).hi;
    return this.state({ turns, elapsed, eta, sine: slope * cosine, cosine }, t, chi);
  }

  private state(phase: Phase, t: number, chi: number): OrbitState {
    const { energy, angularMomentum, omegaPhi } = this.precise.constants;
    const { turns, eta, sine, cosine } = phase;
    const properTime = this.motion.integral("properTime");
    const r = this.motion.radius(sine, cosine);
    const drdt = this.motion.velocity(sine, cosine);
    const ut = energy / (1 - 2 / r);
    const uphi = angularMomentum / (r * r);
    return {
      t,
      r,
      phi: omegaPhi * t + this.deltaPhi(phase),
      tau: 2 * turns * properTime.total + Math.sign(eta) * properTime.at(Math.abs(eta)),
      chi,
      drdt,
      dphidt: uphi / ut,
      fourVelocity: { t: ut, r: drdt * ut, phi: uphi },
    };
  }
}
