import { requireNumber } from "@emri/math/internal";

/**
 * The semi-latus rectum $p = 6 + 2e$ that separates stable orbits of eccentricity $0 \le e \le 1$ from plunges.
 *
 * @throws InputError if `e` is out of range.
 */
export function separatrix(e: number): number {
  return 6 + 2 * requireNumber("e", e, { min: 0, max: 1 });
}
