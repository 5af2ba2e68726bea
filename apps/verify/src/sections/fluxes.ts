import { boundOrbit } from "@emri/geodesic";
import { fluxes } from "@emri/rwz-ehs";
import { atMost, type Check } from "../check.ts";
import { orbitName } from "../paper/cases.ts";
import { pybhpt } from "../reference.ts";
import type { Section } from "../section.ts";

const reference = pybhpt();
const TOLERANCE = 1e-12;
const LIMIT = 1e-11;
const SIDES = [
  ["infinity", "to infinity"],
  ["horizon", "into the horizon"],
] as const;

/** The energy flux of the one harmonic l = m = 2 at r = 10, from ReggeWheeler in the Black Hole Perturbation Toolkit. */
const TOOLKIT = { infinity: 2.6843977395510576e-5, horizon: 5.654138734536936e-9 };

const miss = (ours: number, theirs: number): number => Math.abs(ours - theirs) / theirs;

function againstPybhpt(): Check[] {
  return reference.fluxes.flatMap(({ p, e, lMax, complete, energy, angularMomentum }) => {
    const ours = fluxes(boundOrbit({ p, e }), { tolerance: TOLERANCE, lMax: complete ? undefined : lMax });
    const which = `pybhpt, ${orbitName({ p, e })}, ${complete ? "all l" : `l ≤ ${lMax}`}`;
    return SIDES.flatMap(([side, words]) => [
      atMost(`${which}: energy ${words}`, miss(ours.energy[side], energy[side]), LIMIT),
      atMost(`${which}: angular momentum ${words}`, miss(ours.angularMomentum[side], angularMomentum[side]), LIMIT),
    ]);
  });
}

function againstToolkit(): Check[] {
  const { modes } = fluxes(boundOrbit({ p: 10, e: 0 }), { tolerance: TOLERANCE, lMax: 2 });
  const energy = modes.find(({ m }) => m === 2)?.energy;
  // A listed mode includes its mirror image, m = -2.
  return SIDES.map(([side, words]) =>
    atMost(`Toolkit, l = m = 2 at r = 10: energy ${words}`, miss((energy?.[side] ?? 0) / 2, TOOLKIT[side]), 1e-13),
  );
}

/** Fluxes against two other codes. */
export const fluxComparison: Section = {
  id: "fluxes",
  title: "Fluxes against pybhpt and the Black Hole Perturbation Toolkit",
  description:
    `Each check is the relative difference in one flux, summed here to a tolerance of ${TOLERANCE}. The eccentric orbits ` +
    "are compared with output of pybhpt (Z. Nasipak), which solves the Teukolsky equation and is good to 1e-12. " +
    "The circular one is compared with the ReggeWheeler package of the Black Hole Perturbation Toolkit.",
  run: () => ({ checks: [...againstPybhpt(), ...againstToolkit()], data: { origin: reference.origin } }),
};
