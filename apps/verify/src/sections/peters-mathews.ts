import { boundOrbit } from "@emri/geodesic";
import { fluxes } from "@emri/rwz-ehs";
import { formatNumber } from "../check.ts";
import type { Section } from "../section.ts";
import { approach, WIDE } from "../weak-field.ts";

const ECCENTRICITIES = [0, 0.4, 0.9];

/** The fluxes to infinity over those of the quadrupole formula, less 1. */
function departure(p: number, e: number): { p: number; energy: number; angularMomentum: number } {
  const { energy, angularMomentum } = fluxes(boundOrbit({ p, e }));
  const x = e * e;
  const common = (32 / 5) * (1 - x) ** 1.5;
  return {
    p,
    energy: energy.infinity / (common * p ** -5 * (1 + (73 / 24) * x + (37 / 96) * x * x)) - 1,
    angularMomentum: angularMomentum.infinity / (common * p ** -3.5 * (1 + (7 / 8) * x)) - 1,
  };
}

/** The weak-field limit of the fluxes. */
export const petersMathews: Section = {
  id: "peters-mathews",
  title: "The fluxes of Peters and Mathews",
  description:
    "On a wide orbit the fluxes to infinity tend to those of the quadrupole formula, by Peters and Mathews for the " +
    "energy and by Peters for the angular momentum. The relative departure must be small, and fall as 1/p between each " +
    `two of p = ${WIDE.map(formatNumber).join(", ")}.`,
  run() {
    const data = ECCENTRICITIES.map((e) => ({ e, departures: WIDE.map((p) => departure(p, e)) }));
    const checks = data.flatMap(({ e, departures }) => {
      const of = (name: "energy" | "angularMomentum"): number[] => departures.map((each) => each[name]);
      return [
        ...approach(`e = ${e}, energy`, of("energy"), 1, 30),
        ...approach(`e = ${e}, angular momentum`, of("angularMomentum"), 1, 30),
      ];
    });
    return { checks, data };
  },
};
