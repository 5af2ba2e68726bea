import { type BoundOrbit, boundOrbit, type OrbitParameters } from "@emri/geodesic";
import { BRANCHES } from "@emri/geodesic/internal";
import { InputError } from "@emri/math";
import { COORDINATE } from "../limits.ts";
import { choiceFlag, type Flag, flag, group, number } from "./flag.ts";

const PAIRS: readonly (readonly Flag[])[] = [
  [
    flag("-p <P>", "semi-latus rectum", number()),
    flag("-e <E>", "eccentricity (default: 0, a circle of radius p)", number()),
  ],
  [flag("--r-min <R>", "periapsis", number()), flag("--r-max <R>", "apoapsis", number())],
  [
    flag("--energy <E>", "energy per unit mass", number()),
    flag("--angular-momentum <L>", "angular momentum per unit mass", number()),
  ],
  [
    flag("--omega-r <OMEGA>", "radial frequency", number()),
    flag("--omega-phi <OMEGA>", "azimuthal frequency", number()),
  ],
];

/** The flags that say where on its orbit the particle starts. */
export const PHASE_FLAGS: readonly Flag[] = group(
  "Initial phases (fluxes and the redshift do not depend on them):",
  flag("--chi0 <RAD>", "the anomaly χ at t = 0 (default: 0, periapsis)", number(COORDINATE)),
  flag("--phi0 <RAD>", "the azimuth φ at t = 0 (default: 0)", number(COORDINATE)),
);

/** The flags that choose an orbit. */
export const ORBIT_FLAGS: readonly Flag[] = [
  ...group(
    "Orbit (one pair, or -p alone):",
    ...PAIRS.flat(),
    choiceFlag("--branch <WHICH>", BRANCHES, "low-e or high-e, where two orbits have these frequencies"),
  ),
  ...PHASE_FLAGS,
];

/** The orbit that the flags choose. */
export function readOrbit(flags: Readonly<Record<string, unknown>>): BoundOrbit {
  const given = PAIRS.flat().filter(({ key }) => key in flags);
  const circle = given.length === 1 && "p" in flags;
  if (circle || (given.length === 2 && PAIRS.some((pair) => pair.every(({ key }) => key in flags)))) {
    const values = Object.fromEntries(ORBIT_FLAGS.map(({ key }) => [key, flags[key]]));
    return boundOrbit({ ...values, ...(circle && { e: 0 }) } as OrbitParameters);
  }
  throw new InputError(
    "give the orbit as one pair: -p and -e (or -p alone for a circle), or --r-min and --r-max, or --energy and " +
      "--angular-momentum, or --omega-r and --omega-phi" +
      (given.length > 0 ? ` (given: ${given.map(({ name }) => name).join(", ")})` : ""),
  );
}
