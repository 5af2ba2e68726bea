import type { BoundOrbit } from "@emri/geodesic";
import { redshift, type SelfForce } from "@emri/self-force";
import { atMost, type Check, formatNumber } from "../check.ts";
import { orbitName } from "../paper/cases.ts";
import { extendedForces, publishedRedshifts } from "../reference.ts";
import { alongVelocity, imbalance, misfit } from "./measures.ts";

/** The entries of a list that are for an orbit. */
export function entriesFor<Entry extends { p: number; e: number }>(
  orbit: BoundOrbit,
  { cases }: { cases: readonly Entry[] },
): Entry[] {
  return cases.filter(({ p, e }) => p === orbit.p && e === orbit.e);
}

/** The checks of a force: its tolerance, the reference if there is one, the fluxes and the four-velocity. */
export function forceChecks(orbit: BoundOrbit, force: SelfForce): Check[] {
  const name = orbitName(orbit);
  const { relative, overErrors } = imbalance(orbit, force);
  return [
    atMost(
      `${name}: error of the force over its peak, with l ≤ ${force.lMax}`,
      force.error / force.peak,
      force.tolerance,
    ),
    ...entriesFor(orbit, extendedForces()).map(({ points }) =>
      atMost(`${name}: distance from the reference, over the errors`, misfit(force, points), 1),
    ),
    atMost(
      `${name}: mean force against the fluxes (${formatNumber(relative)} of them), over the errors`,
      overErrors,
      1,
    ),
    atMost(`${name}: force along the four-velocity, over the error`, alongVelocity(orbit, force), 1),
  ];
}

/** The checks of a redshift: its tolerance, and a published value or else the reference, if there is either. */
export function redshiftChecks(orbit: BoundOrbit, tolerance: number): Check[] {
  const name = orbitName(orbit);
  const { U1, error, lMax } = redshift(orbit, { tolerance });
  const known = [
    ...entriesFor(orbit, publishedRedshifts()).map((each) => ({ error: 0, ...each, from: "published value" })),
    ...entriesFor(orbit, extendedForces()).map((each) => ({ ...each, error: each.U1Error, from: "reference" })),
  ];
  return [
    atMost(`${name}: relative error of U1, with l ≤ ${lMax}`, error / Math.abs(U1), tolerance),
    ...known
      .slice(0, 1)
      .map((theirs) => atMost(`${name}: U1 less the ${theirs.from}`, Math.abs(U1 - theirs.U1), error + theirs.error)),
  ];
}
