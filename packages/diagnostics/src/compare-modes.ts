import type { BoundOrbit } from "@emri/geodesic";
import { InputError } from "@emri/math";
import { type Check, inGroup, worstOf } from "./check.ts";
import { difference } from "./estimate.ts";
import { type Mode, requireSameMode, subjectOf } from "./mode.ts";
import { surveyGrid } from "./phases.ts";
import { read } from "./read.ts";

/**
 * Compares every quantity of a mode with a reference, such as the result of another method or a tighter tolerance.
 * The points lie on both sides of the particle and from the horizon to 30 times the apoapsis, round an orbit.
 * The mode is held to its tolerance. The reference is allowed all the error that it reports.
 *
 * @throws InputError unless both have the same gauge, $l$ and $m$.
 */
export function compareModes(orbit: BoundOrbit, mode: Mode, reference: Mode): Check[] {
  const [subject, other] = [subjectOf(orbit, mode), subjectOf(orbit, reference)];
  requireSameMode(mode, reference);
  if (subject.kind !== other.kind) {
    throw new InputError(`both modes must be in one gauge, but they are in ${subject.gauge} and ${other.gauge} gauge`);
  }
  const grid = surveyGrid(orbit);
  const expected = read(other, grid, { lenient: true });
  return worstOf(
    read(subject, grid).map(({ t, r, get }, k) => {
      const misfits = mode.names.map((name) => [name, difference(get(name), expected[k].get(name))]);
      return { where: { t, r }, misfits: inGroup(`${subject.gauge} comparison`, Object.fromEntries(misfits)) };
    }),
  );
}
