// Guesses at the work that a sum needs, fitted by eye to runs on circular and eccentric orbits. They decide what is
// tried first and what is refused. The error is always measured.
import { requireFeasible, spectrumShape } from "@emri/cascade/internal";
import type { BoundOrbit } from "@emri/geodesic";
import { InputError } from "@emri/math";
import type { Purpose } from "./quantities.ts";

/** The range of the highest multipole. A fit needs the first, and past the second more l add only noise. */
export const LEAST_L = 4;
export const MOST_L = 70;
/** A job that looks like more seconds than this on one core, which is six hours, is refused. */
const MOST_SECONDS = 21_600;

/** The highest multipole that a tolerance is likely to need. */
export function expectedLMax({ rMin, e }: BoundOrbit, tolerance: number, purpose: Purpose): number {
  const depth = Math.log(rMin - 2);
  const reachable = Math.max(e > 0 ? 1e-9 : 1e-10, purpose === "force" ? tolerance : 5 * tolerance);
  const root = 3.46 + (-3 - 4.4 * depth - Math.log(reachable)) / Math.min(6, 2 + 3 * depth);
  return Math.max(8, Math.min(MOST_L, Math.round(Math.max(0, root) ** 2)));
}

/** The time to solve one mode of a multipole on one core. */
export function modeSeconds(orbit: BoundOrbit, l: number): number {
  const harmonics = 1 + spectrumShape(orbit, 1).spread * (l + 16);
  return 1e-3 + 2.5e-4 * harmonics * (1 + harmonics / 400);
}

/** The time to solve all modes of the multipoles from `first` to `last`. */
export function sumSeconds(orbit: BoundOrbit, first: number, last: number): number {
  let seconds = 0;
  for (let l = first; l <= last; l++) seconds += (l + 1) * modeSeconds(orbit, l);
  return seconds;
}

/** The highest multipole that may be solved, up to a cap. It refuses a sum that needs, or is capped at, a higher one. */
export function reachableLMax(orbit: BoundOrbit, expected: number, cap: number): number {
  const needed = Math.min(expected, cap);
  const seconds = sumSeconds(orbit, 0, needed);
  if (seconds > MOST_SECONDS) {
    throw new InputError(
      `p = ${orbit.p}, e = ${orbit.e} needs l up to about ${needed}, which would take about ` +
        `${Number((seconds / 3600).toPrecision(2))} hours on one core, but the limit is ${MOST_SECONDS / 3600}; ` +
        "raise the tolerance, or lower e or the highest l",
    );
  }
  for (let l = needed; ; l++) {
    try {
      requireFeasible(orbit, { l, m: l, tolerance: 5e-12, nRange: undefined, windows: "auto" });
    } catch (error) {
      if (l === needed) throw error;
      return l - 1;
    }
    if (l === cap || sumSeconds(orbit, 0, l + 1) > 2 * MOST_SECONDS) return l;
  }
}
