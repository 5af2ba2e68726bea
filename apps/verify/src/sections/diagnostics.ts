import { diagnose } from "@emri/diagnostics";
import { type BoundOrbit, boundOrbit } from "@emri/geodesic";
import { closest, diagnosed } from "../diagnosed.ts";
import { ECCENTRIC, MILD, orbitName } from "../paper/cases.ts";
import type { Section } from "../section.ts";

function diagnosis(id: string, orbit: BoundOrbit, l: number, m: number, showAll = false): Section {
  return {
    id,
    title: `All diagnostics of l = ${l}, m = ${m} on the orbit ${orbitName(orbit)}`,
    description:
      "Every check that @emri/diagnostics has for this mode. Each value is a misfit relative to the largest term of its " +
      "equation, and each limit is what the tolerance and the numerical derivatives can explain." +
      (showAll
        ? ""
        : " Of each group, the check closest to its limit is shown, and any that fails; results.json has them all."),
    run() {
      const data = diagnose(orbit, { l, m });
      const shown = showAll ? data.checks : closest(data.checks, ({ name }) => name.split(":")[0]);
      return { checks: diagnosed(shown), data };
    },
  };
}

/** The paper's mode, a higher one close to the separatrix, and one of even parity. */
export const diagnostics: readonly Section[] = [
  diagnosis("diagnostics-paper", ECCENTRIC.orbit, 2, 1, true),
  diagnosis("diagnostics-whirl", boundOrbit({ p: 6.81, e: 0.4 }), 7, -4),
  diagnosis("diagnostics-even", MILD.orbit, 2, 2),
];
