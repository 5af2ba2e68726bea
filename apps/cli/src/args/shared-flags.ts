import { modeSettings } from "@emri/cascade/internal";
import { InputError } from "@emri/math";
import { quote } from "@emri/math/internal";
import type { ModeOptions, Parity } from "@emri/rwz-ehs";
import { MAX_L, MAX_THREADS } from "../limits.ts";
import { parityOf } from "../modes/parity.ts";
import { choiceFlag, type Flag, flag, group, integer, integerRange, number, type Parser } from "./flag.ts";

/** A file's path as it was typed, and the kind that its ending names. */
export interface FileName<Kind> {
  readonly name: string;
  readonly kind: Kind;
}

/** The flags that say how to give the results, and how fast. */
export interface OutputFlags {
  readonly format?: "table" | "json" | "csv";
  readonly out?: FileName<"json" | "csv" | "h5">;
  readonly plot?: FileName<"svg" | "png">;
  readonly quiet?: true;
  readonly threads?: number;
}

/** The heading in the help for options that say what to write. */
export const OUTPUT = "Output:";

function fileName<const Kind extends string>(kinds: readonly Kind[]): Parser<FileName<Kind>> {
  return (option, name) => {
    const kind = kinds.find((each) => name.toLowerCase().endsWith(`.${each}`));
    if (kind) return { name, kind };
    throw new InputError(`${option} must name a file that ends in .${kinds.join(" or .")}, but is ${quote(name)}`);
  };
}

/** The {@link OutputFlags}, which every command has. */
export const COMMON_FLAGS: readonly Flag[] = [
  ...group(
    OUTPUT,
    choiceFlag(
      "--format <FORMAT>",
      ["table", "json", "csv"],
      "table (default), or json or csv for all quantities with all their digits",
    ),
    flag("--out <FILE>", "write a .json, .csv or .h5 file in place of stdout", fileName(["json", "csv", "h5"])),
    flag("--plot <FILE>", "also draw the results, as .svg or .png", fileName(["svg", "png"])),
    flag("-q, --quiet", "no progress or notes; warnings and errors remain"),
  ),
  ...group(
    "Threads:",
    flag(
      "--threads <N>",
      `the most that compute at once, up to ${MAX_THREADS}; the results do not depend on it (default: all available cores)`,
      integer({ min: 1, max: MAX_THREADS }),
    ),
  ),
];

/** The flag that asks for the error of each value. It is a choice because programs may rely on the columns of CSV. */
export function errorsFlag(columns: string): Flag {
  return flag("--errors", `add ${columns}`);
}

/** The flags that choose one mode or those up to some l, and the tolerance. */
export interface SumFlags {
  readonly l?: number;
  readonly m?: number;
  readonly lMax?: number;
  readonly tol: number;
}

/** The flags that choose modes, and how to solve them. */
export interface ModeFlags extends SumFlags {
  readonly nRange?: [number, number];
  readonly windows?: ModeOptions["windows"];
}

/** The heading in the help for options that say how to solve. */
export const SOLVER = "Solver:";

/** The heading in the help for options that choose modes. */
export const MODES = "Modes (-l and -m, or --l-max):";

const BOTH = "give a mode with both -l and -m, or all modes up to some l with --l-max";

/** The flags `-l` and `-m`. */
export const ONE_MODE_FLAGS: readonly Flag[] = [
  flag("-l <L>", `multipole, from 2 to ${MAX_L}`, integer()),
  flag("-m <M>", "azimuthal number, from -l to l", integer()),
];

/** The flag `--tol`, for a tolerance that is relative to `reference`. */
export function toleranceFlag(reference: string, otherwise = 1e-10): Flag {
  const help = `error allowed, relative to ${reference} (default: ${otherwise.toExponential()})`;
  const parse: Parser<number> = (name, text) => modeSettings({ l: 2, m: 1, tolerance: number()(name, text) }).tolerance;
  return flag("--tol <TOL>", help, parse, otherwise);
}

/** The flag `--l-max`. */
export function lMaxFlag(help: string): Flag {
  return flag("--l-max <N>", help, integer({ min: 2, max: MAX_L }));
}

/** The {@link ModeFlags}. */
export const MODE_FLAGS: readonly Flag[] = [
  ...group(MODES, ...ONE_MODE_FLAGS, lMaxFlag("all modes with l ≤ N and m ≥ 0")),
  ...group(
    SOLVER,
    toleranceFlag("the mode's size at the particle"),
    flag("--n-range <A:B>", "sum only the harmonics A ≤ n ≤ B; the rest count as error", integerRange),
    choiceFlag(
      "--windows <WHEN>",
      ["auto", "off"],
      "auto (default) splits the source by windows where cancellation needs it; off gives the plain sums",
    ),
  ),
];

/** The mode that `-l` and `-m` name, if either is given. */
export function readOneMode({ l, m, lMax }: SumFlags): { l: number; m: number } | undefined {
  if (l === undefined && m === undefined) return undefined;
  if (lMax !== undefined) throw new InputError("--l-max cannot be combined with -l or -m; give one or the other");
  if (l === undefined || m === undefined) throw new InputError(BOTH);
  return { l, m };
}

/** The modes that the flags choose, by l and then m. `--l-max` takes those of the given `parities` from `lMin`. */
export function readModes(flags: ModeFlags, parities: Parity | "both", lMin = 2): ModeOptions[] {
  const settings = { tolerance: flags.tol, nRange: flags.nRange, windows: flags.windows };
  const one = readOneMode(flags);
  if (one) return [{ ...one, ...settings }];
  if (flags.lMax === undefined) throw new InputError(BOTH);
  const modes: ModeOptions[] = [];
  for (let l = lMin; l <= flags.lMax; l++) {
    for (let m = 0; m <= l; m++)
      if (parities === "both" || parityOf(l, m) === parities) modes.push({ l, m, ...settings });
  }
  return modes;
}
