import { InputError } from "@emri/math";
import type { ModeOptions } from "@emri/rwz-ehs";
import type { Command, Option } from "commander";
import { MAX_L } from "../limits.ts";
import { addGroup, flag } from "./flag.ts";
import { choice, integer, integerRange, number } from "./parse.ts";

/** The flags that choose modes, and how well to solve them. */
export interface ModeFlags {
  readonly l?: number;
  readonly m?: number;
  readonly lMax?: number;
  readonly tol?: number;
  readonly nRange?: [number, number];
  readonly windows?: ModeOptions["windows"];
}

/** The heading in the help for options that say how to solve. */
export const SOLVER = "Solver:";

const BOTH = "give a mode with both -l and -m, or all modes up to some l with --l-max";

/** The flags `-l` and `-m`. */
export function oneModeFlags(): Option[] {
  return [
    flag("-l <L>", `multipole, from 2 to ${MAX_L}`, integer()),
    flag("-m <M>", "azimuthal number, from -l to l", integer()),
  ];
}

/** The mode that `-l` and `-m` name, if either is given. */
export function readOneMode({ l, m, lMax }: ModeFlags): { l: number; m: number } | undefined {
  if (l === undefined && m === undefined) return undefined;
  if (lMax !== undefined) throw new InputError("--l-max cannot be combined with -l or -m; give one or the other");
  if (l === undefined || m === undefined) throw new InputError(BOTH);
  return { l, m };
}

/** Adds the {@link ModeFlags} to a command. */
export function addModeFlags(command: Command): void {
  addGroup(command, "Modes (-l and -m, or --l-max):", [
    ...oneModeFlags(),
    flag("--l-max <N>", "all modes with l ≤ N and m ≥ 0", integer({ min: 2, max: MAX_L })),
  ]);
  addGroup(command, SOLVER, [
    flag("--tol <TOL>", "error allowed, relative to the mode's size at the particle (default: 1e-10)", number()),
    flag("--n-range <A:B>", "sum only the harmonics A ≤ n ≤ B; the rest count as error", integerRange),
    flag(
      "--windows <WHEN>",
      "auto (default) splits the source by windows where cancellation needs it; off gives the plain sums",
      choice(["auto", "off"]),
    ),
  ]);
}

/** The modes that the flags choose, by l and then m. `--l-max` takes those of the given `parities`. */
export function readModes(flags: ModeFlags, parities: "odd" | "both"): ModeOptions[] {
  const settings = { tolerance: flags.tol, nRange: flags.nRange, windows: flags.windows };
  const one = readOneMode(flags);
  if (one) return [{ ...one, ...settings }];
  if (flags.lMax === undefined) throw new InputError(BOTH);
  const modes: ModeOptions[] = [];
  for (let l = 2; l <= flags.lMax; l++) {
    for (let m = 0; m <= l; m++) if (parities === "both" || (l + m) % 2 === 1) modes.push({ l, m, ...settings });
  }
  return modes;
}
