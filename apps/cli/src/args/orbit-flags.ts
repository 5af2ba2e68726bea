import { type BoundOrbit, boundOrbit } from "@emri/geodesic";
import { InputError } from "@emri/math";
import type { Command } from "commander";
import { addGroup, flag } from "./flag.ts";
import { number } from "./parse.ts";

const NAMES = {
  p: "-p",
  e: "-e",
  rMin: "--r-min",
  rMax: "--r-max",
  energy: "--energy",
  angularMomentum: "--angular-momentum",
} as const;

/** The flags that choose an orbit. */
export type OrbitFlags = { readonly [key in keyof typeof NAMES]?: number };

/** Adds the {@link OrbitFlags} to a command. */
export function addOrbitFlags(command: Command): void {
  addGroup(command, "Orbit (one pair, or -p alone):", [
    flag("-p <P>", "semi-latus rectum", number()),
    flag("-e <E>", "eccentricity (default: 0, a circle of radius p)", number()),
    flag("--r-min <R>", "periapsis", number()),
    flag("--r-max <R>", "apoapsis", number()),
    flag("--energy <E>", "energy per unit mass", number()),
    flag("--angular-momentum <L>", "angular momentum per unit mass", number()),
  ]);
}

/** The orbit that the flags choose. */
export function readOrbit(flags: OrbitFlags): BoundOrbit {
  const { p, e, rMin, rMax, energy, angularMomentum } = flags;
  const given = Object.entries(NAMES).flatMap(([key, name]) => (key in flags ? [name] : []));
  if (given.length === 1 && p !== undefined) return boundOrbit({ p, e: 0 });
  if (given.length === 2) {
    if (p !== undefined && e !== undefined) return boundOrbit({ p, e });
    if (rMin !== undefined && rMax !== undefined) return boundOrbit({ rMin, rMax });
    if (energy !== undefined && angularMomentum !== undefined) return boundOrbit({ energy, angularMomentum });
  }
  throw new InputError(
    "give the orbit as one pair: -p and -e (or -p alone for a circle), or --r-min and --r-max, or --energy and --angular-momentum" +
      (given.length > 0 ? ` (given: ${given.join(", ")})` : ""),
  );
}
