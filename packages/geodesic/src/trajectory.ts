import { requireNumber } from "@emri/math/internal";
import { type DoubleDouble, minus, over, plus, TWO_PI, times } from "./double-double.ts";
import type { PreciseConstants } from "./orbit-constants.ts";
import { type RadialMotion, radialMotion } from "./radial-motion.ts";
import type { OrbitState } from "./types.ts";

/** Beyond this many periods or radians, a double no longer tells one part of the orbit from another. */
export const MAX_PHASE = 1e15;

/** A point of the orbit, measured from the nearest periapsis. */
export interface Phase {
  /** The number of that periapsis, counted from the one nearest to $t = 0$. */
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

/** Where the particle is at $t = 0$, measured from the nearest periapsis. */
export interface Start {
  /** The number of that periapsis, counted from $\chi = 0$. */
  readonly turns: number;
  /** The time since it, the proper time, and the gain in $\phi - \Omega_\phi t$. */
  readonly lead: number;
  readonly tau: number;
  readonly deltaPhi: number;
}

/** Extends the motion over half a radial period to all times, by reflection and repetition. */
export class Trajectory {
  readonly motion: RadialMotion;
  readonly start: Start;
  private readonly precise: PreciseConstants;
  /** The mean azimuth at $t = 0$. */
  private readonly azimuth: DoubleDouble;

  constructor(precise: PreciseConstants, chi0: number, phi0: number) {
    this.precise = precise;
    this.motion = radialMotion(precise);
    this.start = this.startAt(chi0);
    this.azimuth = minus(phi0, this.start.deltaPhi);
  }

  /** The phase at time `t`, which is checked here. */
  phaseAtTime(t: number): Phase {
    const { period } = this.precise;
    requireNumber("t", t, { min: -MAX_PHASE * period.hi, max: MAX_PHASE * period.hi });
    const since = plus(t, this.start.lead);
    let turns = Math.round(since.hi / period.hi);
    // The quotient was rounded, so near an apoapsis it may have chosen the further periapsis.
    turns += Math.round(over(minus(since, times(turns, period)), period).hi);
    const elapsed = minus(since, times(turns, period)).hi;
    const eta = Math.sign(elapsed) * this.motion.integral("time").inverse(Math.abs(elapsed));
    return { turns, elapsed, eta, sine: Math.sin(eta / 2), cosine: Math.cos(eta / 2) };
  }

  /** $\phi$ less the mean azimuth, at a phase. */
  deltaPhi({ eta }: Phase): number {
    return Math.sign(eta) * this.motion.integral("deltaPhi").at(Math.abs(eta)) + 0;
  }

  /** The mean azimuth, which grows as $\Omega_\phi t$, reduced by whole turns before it is rounded. */
  meanAzimuth(t: number): number {
    const angle = plus(times(this.precise.omegaPhi, t), this.azimuth);
    return minus(angle, times(Math.round(angle.hi / TWO_PI.hi), TWO_PI)).hi;
  }

  /** The state at time `t`. */
  at(t: number): OrbitState {
    const { e } = this.precise.constants;
    const phase = this.phaseAtTime(t);
    const reduced = 2 * Math.atan2(Math.sqrt(1 + e) * phase.sine, Math.sqrt(1 - e) * phase.cosine);
    return this.state(phase, t, plus(times(phase.turns + this.start.turns, TWO_PI), reduced).hi);
  }

  /** The state at relativistic anomaly `chi`, from $\tan(\eta/2) = \sqrt{(1-e)/(1+e)} \tan(\chi/2)$. */
  atAnomaly(chi: number): OrbitState {
    requireNumber("chi", chi, { min: -MAX_PHASE, max: MAX_PHASE });
    const phase = this.phaseAtAnomaly(chi);
    const turns = phase.turns - this.start.turns;
    const t = minus(plus(times(turns, this.precise.period), phase.elapsed), this.start.lead).hi;
    return this.state({ ...phase, turns }, t, chi);
  }

  /** The phase at an anomaly, with its turns counted from $\chi = 0$. */
  private phaseAtAnomaly(chi: number): Phase {
    const { e } = this.precise.constants;
    // The tangent reduces χ exactly, which subtracting a multiple of 2π would not.
    const tangent = Math.tan(chi / 2);
    const turns = Math.round((chi / 2 - Math.atan(tangent)) / Math.PI);
    const slope = Math.sqrt((1 - e) / (1 + e)) * tangent;
    const cosine = 1 / Math.hypot(1, slope);
    const eta = 2 * Math.atan(slope);
    const elapsed = Math.sign(eta) * this.motion.integral("time").at(Math.abs(eta));
    return { turns, elapsed, eta, sine: slope * cosine, cosine };
  }

  /** The proper time since the periapsis of a phase. */
  private properTime({ eta }: Phase): number {
    return Math.sign(eta) * this.motion.integral("properTime").at(Math.abs(eta));
  }

  private startAt(chi0: number): Start {
    if (chi0 === 0) return { turns: 0, lead: 0, tau: 0, deltaPhi: 0 };
    const phase = this.phaseAtAnomaly(chi0);
    return { turns: phase.turns, lead: phase.elapsed, tau: this.properTime(phase), deltaPhi: this.deltaPhi(phase) };
  }

  private state(phase: Phase, t: number, chi: number): OrbitState {
    const { energy, angularMomentum, omegaPhi } = this.precise.constants;
    const { turns, sine, cosine } = phase;
    const r = this.motion.radius(sine, cosine);
    const drdt = this.motion.velocity(sine, cosine);
    const ut = energy / (1 - 2 / r);
    const uphi = angularMomentum / (r * r);
    const tau = 2 * turns * this.motion.integral("properTime").total + this.properTime(phase);
    return {
      t,
      r,
      phi: omegaPhi * t + this.deltaPhi(phase) + this.azimuth.hi + this.azimuth.lo,
      tau: t === 0 ? 0 : tau - this.start.tau,
      chi,
      drdt,
      dphidt: uphi / ut,
      fourVelocity: { t: ut, r: drdt * ut, phi: uphi },
    };
  }
}
