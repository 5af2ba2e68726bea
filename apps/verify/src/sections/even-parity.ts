import { checkEquations, checkJumps } from "@emri/diagnostics";
import { rwMode } from "@emri/rwz-ehs";
import { closestOf } from "../diagnosed.ts";
import { ECCENTRIC, orbitName } from "../paper/cases.ts";
import type { Section } from "../section.ts";

const { orbit } = ECCENTRIC;
const MODES = [
  { l: 2, m: 2 },
  { l: 2, m: 0 },
  { l: 5, m: -3 },
];

/** The even-parity metric against the Einstein equations, on the worldline and off it. */
export const evenParity: Section = {
  id: "even-parity",
  title: "Even parity: jumps, delta functions and field equations",
  description:
    `The modes ${MODES.map(({ l, m }) => `(${l}, ${m})`).join(", ")} on the orbit ${orbitName(orbit)}. Their jumps are ` +
    "compared with the analytic values. On the worldline, those jumps and the delta functions in h_tt, h_tr and h_rr " +
    "must give the particle's stress-energy tensor. Off it, the Zerilli equation and all seven Einstein equations must " +
    "hold, with derivatives taken numerically. Each row shows the mode that comes closest to its limit, and any that fails.",
  run() {
    const data = Object.fromEntries(
      MODES.map(({ l, m }) => {
        const mode = rwMode(orbit, { l, m, parity: "even" });
        return [`l = ${l}, m = ${m}`, [...checkJumps(orbit, mode), ...checkEquations(orbit, mode)]];
      }),
    );
    return { checks: closestOf(data), data };
  },
};
