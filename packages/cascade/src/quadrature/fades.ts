import type { BoundOrbit } from "@emri/geodesic";
import { erfc } from "@emri/math/internal";

/** The width of a fade in ln r. A narrower one needs a higher frequency, and a wider one more room. */
const WIDTH = 0.2;
/** A fade is centred at least this many widths beyond periapsis, where it is then 1 to within 1e-16. */
const CLEARANCE = 5.8;
/** The centres that are on offer lie this far apart in ln r. */
const SPACING = 0.1;
/**
 * The radians by which the phase must turn while the particle crosses a width, from two widths before the centre
 * outward. It bounds what a fade removes. That was measured by the continuity of l = 0 to 4 at e = 0.8: it is up to 1e-8
 * of a mode at 12 radians, falls by a factor of 1000 in the next five, and is then lost in rounding.
 */
const LEAST_TURN = 19;

/**
 * At high frequency, the outer part of an eccentric orbit adds nothing to an amplitude but the rounding of a large and
 * quickly oscillating integrand. A fade is a weight $\frac12\,\mathrm{erfc}(\ln(r/r_c)/\sigma)$ that removes it smoothly.
 */
export class Fades {
  /** From periapsis outward: the logarithm of each centre, and the least $|\omega|$ at which it may be used. */
  private readonly centres: number[] = [];
  private readonly frequencies: number[] = [];

  /** `windowWidth` is that of the windows, or infinite. They too make the integrand change. */
  constructor(orbit: BoundOrbit, l: number, windowWidth: number) {
    const { rMin, rMax, energy: E, angularMomentum: L } = orbit;
    const first = Math.log(rMin) + CLEARANCE * WIDTH;
    const sharpness = Math.hypot(1 / WIDTH, 1 / windowWidth);
    let frequency = 0;
    for (let k = Math.floor((Math.log(rMax) - first) / SPACING); k >= 0; k--) {
      const r = Math.exp(first + k * SPACING - 2 * WIDTH);
      const f = 1 - 2 / r;
      const speed = f * Math.sqrt(Math.max(0, 1 - (f * (1 + (L * L) / (r * r))) / (E * E)));
      // The phase is ω(t ∓ r*) - mφ, with |m| ≤ l.
      const needed = ((LEAST_TURN * sharpness * speed) / r + (l * L * f) / (E * r * r)) / (1 - speed / f);
      frequency = Math.max(frequency, needed);
      this.centres[k] = first + k * SPACING;
      this.frequencies[k] = frequency;
    }
  }

  /** The innermost fade that a frequency allows, or -1 for none. */
  select(omega: number): number {
    const { frequencies } = this;
    for (let k = 0; k < frequencies.length; k++) if (Math.abs(omega) >= frequencies[k]) return k;
    return -1;
  }

  /** The weights of a fade at some radii. */
  weights(fade: number, radii: Float64Array): Float64Array {
    return radii.map((r) => erfc((Math.log(r) - this.centres[fade]) / WIDTH) / 2);
  }
}
