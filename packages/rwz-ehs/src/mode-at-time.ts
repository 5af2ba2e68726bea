import { requireMultipole } from "@emri/cascade/internal";
import type { BoundOrbit } from "@emri/geodesic";
import { requireOrbit } from "@emri/geodesic/internal";
import { requireInteger, requireNumber, requireOptions } from "@emri/math/internal";

/** A mode and a time. */
export interface ModeAtTime {
  /** The multipole, up to 100. It starts from 0 in Lorenz gauge, and from 2 in Regge-Wheeler gauge. */
  readonly l: number;
  /** The azimuthal number, with $|m| \le l$. */
  readonly m: number;
  /** The Schwarzschild time. */
  readonly t: number;
}

/** Checks an orbit, a mode and a time. */
export function requireModeAtTime(orbit: BoundOrbit, at: ModeAtTime, leastL = 2): ModeAtTime {
  requireOrbit(orbit);
  requireOptions("the mode and time", at, ["l", "m", "t"]);
  const l = requireMultipole("l", at.l, leastL);
  return { l, m: requireInteger("m", at.m, { min: -l, max: l }), t: requireNumber("t", at.t) };
}
