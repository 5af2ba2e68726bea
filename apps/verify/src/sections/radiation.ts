import { checkRadiation } from "@emri/diagnostics";
import { boundOrbit } from "@emri/geodesic";
import { fluxes, waveform } from "@emri/rwz-ehs";
import { closestOf } from "../diagnosed.ts";
import { MILD, orbitName } from "../paper/cases.ts";
import type { Section } from "../section.ts";

const ORBITS = [MILD.orbit, boundOrbit({ p: 100, e: 0.6 }), boundOrbit({ p: 6.5, e: 0 })];

/** The checks of radiation that need no other code, and so serve any orbit. */
export const radiation: Section = {
  id: "radiation",
  title: "Fluxes, waveforms and master functions against each other",
  description:
    `The checks of radiation that @emri/diagnostics has for any orbit, here for ${ORBITS.map(orbitName).join("; ")}. ` +
    "The modes up to l = 3 are solved again as fields, the drift of p and e must balance the fluxes, and the waveform " +
    "must carry them. Each row shows the orbit that comes closest to its limit, and any that fails.",
  run() {
    const data = Object.fromEntries(
      ORBITS.map((orbit) => [orbitName(orbit), checkRadiation(orbit, fluxes(orbit), waveform(orbit))]),
    );
    return { checks: closestOf(data), data };
  },
};
