import { checkCharges, checkEquations, checkGenerator, checkJumps } from "@emri/diagnostics";
import { boundOrbit } from "@emri/geodesic";
import { rwMode } from "@emri/rwz-ehs";
import { closestOf } from "../diagnosed.ts";
import { solveLorenz } from "../lorenz-modes.ts";
import { ECCENTRIC, orbitName } from "../paper/cases.ts";
import type { Section } from "../section.ts";

const orbit = boundOrbit({ p: 10, e: 0.3 });
const MODES = [
  { l: 0, m: 0 },
  { l: 1, m: 0 },
  { l: 1, m: 1 },
  { l: 2, m: 2 },
  { l: 2, m: 0 },
  { l: 5, m: -3 },
];

/** Even parity and the lowest multipoles in Lorenz gauge, against their equations. */
export const evenLorenz: Section = {
  id: "even-lorenz",
  title: "Lorenz gauge: even parity, and l = 0 and 1",
  description:
    `The modes ${MODES.map(({ l, m }) => `(${l}, ${m})`).join(", ")} on the orbit ${orbitName(orbit)}. The amplitudes ` +
    "must be continuous at the particle, and their derivatives must jump by the analytic values. Off it, the field " +
    "equations and the gauge conditions must hold, with derivatives taken numerically. For l ≥ 2, undoing the generator " +
    "must give a separate solve in Regge-Wheeler gauge. Each row shows the mode that comes closest to its limit, and any that fails.",
  run() {
    const data = Object.fromEntries(
      MODES.map(({ l, m }) => {
        const mode = solveLorenz(orbit, { l, m });
        const undone = l < 2 ? [] : checkGenerator(orbit, mode, rwMode(orbit, { l, m }));
        return [`l = ${l}, m = ${m}`, [...checkJumps(orbit, mode), ...checkEquations(orbit, mode), ...undone]];
      }),
    );
    return { checks: closestOf(data), data };
  },
};

const ORBITS = [boundOrbit({ p: 10, e: 0 }), orbit, ECCENTRIC.orbit];

/** What the monopole and the odd dipole carry. */
export const charges: Section = {
  id: "charges",
  title: "Mass and angular momentum",
  description:
    "Gauge-invariant expressions give the mass within a sphere from the mode l = 0, and the angular momentum from l = 1, " +
    "m = 0. They must be 0 inside the particle's radius, and E and L outside it, at 12 times and from r = 2.001 to 30 " +
    `times the apoapsis. The values are relative to E and L. The orbits are ${ORBITS.map(orbitName).join("; ")}.`,
  run() {
    const data = Object.fromEntries(
      ORBITS.map((each) => [
        orbitName(each),
        [0, 1].flatMap((l) => checkCharges(each, solveLorenz(each, { l, m: 0 }))),
      ]),
    );
    return { checks: closestOf(data), data };
  },
};
