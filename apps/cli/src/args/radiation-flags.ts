import type { RadiationOptions } from "@emri/rwz-ehs";
import type { Command } from "commander";
import { MAX_L } from "../limits.ts";
import { addGroup, flag } from "./flag.ts";
import { SOLVER } from "./mode-flags.ts";
import { integer, number } from "./parse.ts";

/** The flags that say how much radiation to sum, and how well. */
export interface RadiationFlags {
  readonly lMax?: number;
  readonly tol?: number;
}

/** Adds the {@link RadiationFlags} to a command, whose tolerance is relative to `reference`. */
export function addRadiationFlags(command: Command, reference: string): void {
  addGroup(command, SOLVER, [
    flag("--tol <TOL>", `error allowed, relative to ${reference} (default: 1e-10)`, number()),
    flag(
      "--l-max <N>",
      "sum only l ≤ N, with higher l no error (default: as many as the tolerance needs)",
      integer({ min: 2, max: MAX_L }),
    ),
  ]);
}

/** The options that the flags choose. */
export function readRadiation({ lMax, tol }: RadiationFlags): RadiationOptions {
  return { lMax, tolerance: tol };
}
