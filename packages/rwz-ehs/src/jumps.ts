import type { BoundOrbit } from "@emri/geodesic";
import { add, type Complex, complex, scale } from "@emri/math";

/** The outer limit at the particle less the inner one, for each quantity. */
export type Jumps<Name extends string> = { readonly [name in Name]: Complex };

/** A sum of complex values, each times a real factor. */
export function combine(...terms: [factor: number, value: Complex][]): Complex {
  return terms.reduce((sum, [factor, value]) => add(sum, scale(value, factor)), complex(0));
}

/** $D = f^2 - \dot r^2 = f^3\,(1 + L^2/r^2)/E^2$, and $\ddot r$, for the particle at radius `r`. */
export function radialKinematics(orbit: BoundOrbit, r: number): { d: number; acceleration: number } {
  const f = 1 - 2 / r;
  const fSlope = 2 / (r * r);
  const lSquared = orbit.angularMomentum ** 2;
  const d = (f ** 3 * (1 + lSquared / (r * r))) / orbit.energy ** 2;
  return { d, acceleration: f * fSlope - d * ((1.5 * fSlope) / f - lSquared / (r * (r * r + lSquared))) };
}
