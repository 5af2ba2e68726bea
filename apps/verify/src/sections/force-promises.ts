import { boundOrbit } from "@emri/geodesic";
import { selfForce } from "@emri/self-force";
import { formatNumber } from "../check.ts";
import { forceChecks, redshiftChecks } from "../force/judge-orbit.ts";
import { ROWS } from "../force/promises.ts";
import { orbitName } from "../paper/cases.ts";
import type { Section } from "../section.ts";

/** The least tolerances that are promised, at the corners of each range of orbits. */
export const forcePromises: readonly Section[] = ROWS.map((row) => ({
  id: `force-${row.id}`,
  title: `The least tolerances: ${row.orbits}`,
  description:
    `The force must reach ${formatNumber(row.force)} and the redshift ${formatNumber(row.redshift)}. The force must ` +
    "balance the fluxes and be orthogonal to the four-velocity, and both must match a reference where there is one.",
  slow: true,
  run: ({ progress }) => ({
    checks: row.corners.flatMap(([p, e]) => {
      const orbit = boundOrbit({ p, e });
      progress(orbitName(orbit));
      return [
        ...forceChecks(orbit, selfForce(orbit, { tolerance: row.force })),
        ...redshiftChecks(orbit, row.redshift),
      ];
    }),
  }),
}));
