import type { BoundOrbit } from "@emri/geodesic";
import type { Complex } from "@emri/math";

/** The outer limit at the particle less the inner one, for each quantity. */
export type Jumps<Name extends string> = { readonly [name in Name]: Complex };

/** $D = f^2 - \dot r^2 = f^3\,(1 + L^2/r^2)/E^2$, and $\ddot r$, for the particle at radius `r`. */
export function radialKinematics(orbit: BoundOrbit, r: number): { d: number; acceleration: number } {
  const f = 1 - 2 / r;
  const fSlope = 2 / (r * r);
  const lSquared = orbit.angularMomentum ** 2;
  const d = (f ** 3 * (1 + lSquared / (r * r))) / orbit.energy ** 2;
  return { d, acceleration: f * fSlope - d * ((1.5 * fSlope) / f - lSquared / (r * (r * r + lSquared))) };
}
