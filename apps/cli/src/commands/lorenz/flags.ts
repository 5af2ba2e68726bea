import { type ModeSettings, modeSettings } from "@emri/cascade/internal";
import { InputError } from "@emri/math";
import { requireChoice } from "@emri/math/internal";
import { choiceFlag, type Flag, flag, group, integer } from "../../args/flag.ts";
import { MODES, OUTPUT, readModes, SOLVER } from "../../args/shared-flags.ts";
import { MAX_L } from "../../limits.ts";
import { parityOf } from "../../modes/parity.ts";
import { type FieldFlags, fieldFlags } from "../../modes/solve-modes.ts";

/** The flags of `emri lorenz`. */
export interface LorenzFlags extends FieldFlags {
  readonly method: "pa" | "eps" | "standard" | "direct";
  readonly basis: "mp" | "bls";
  readonly parity?: "odd" | "even" | "both";
  readonly lMin?: number;
}

/** What `--l-max` takes when these flags are not given. */
export const IMPLIED = { parity: "odd", lMin: 2 } as const;

const MULTIPOLE = integer({ min: 0, max: MAX_L });

/** The {@link LorenzFlags}. */
export const LORENZ_FLAGS: readonly Flag[] = fieldFlags(
  ...group(
    MODES,
    flag("-l <L>", `multipole, from 0 to ${MAX_L}`, integer()),
    flag("--l-max <N>", "all modes of --parity with l ≤ N and m ≥ 0", MULTIPOLE),
    flag("--l-min <N>", "the lowest l for --l-max (default: 2)", MULTIPOLE),
    flag("--parity <PARITY>", "for --l-max: odd (default), even or both", (name, text) =>
      requireChoice(name, text, ["odd", "even", "both"]),
    ),
  ),
  ...group(
    SOLVER,
    choiceFlag(
      "--method <METHOD>",
      ["pa", "eps", "standard", "direct"],
      "pa (partial annihilators, default) or direct (the field equations as they stand); for odd parity with l ≥ 2 " +
        "also eps (extended particular solutions) or standard (plain Fourier series)",
    ),
  ),
  ...group(
    OUTPUT,
    choiceFlag("--basis <BASIS>", ["mp", "bls"], "mp (Martel-Poisson; default) or bls (Barack-Lousto-Sago h1 to h10)"),
  ),
);

function requireRange({ lMin, lMax }: LorenzFlags): void {
  if (lMax === undefined) {
    if (lMin !== undefined) throw new InputError("--l-min needs --l-max, and cannot be combined with -l or -m");
  } else if (lMax < (lMin ?? IMPLIED.lMin)) {
    throw new InputError(
      lMin === undefined
        ? `--l-max is ${lMax}, but modes start at l = 2; give --l-min 0 or 1 for lower ones`
        : `--l-min must be at most --l-max, but they are ${lMin} and ${lMax}`,
    );
  }
}

/** The modes that the flags choose, by l and then m, if there are any and the method can solve them all. */
export function readLorenzModes(flags: LorenzFlags): ModeSettings[] {
  const { parity, lMin = IMPLIED.lMin, method } = flags;
  requireRange(flags);
  const modes = readModes(flags, parity ?? IMPLIED.parity, lMin).map((mode) => modeSettings(mode, [], 0));
  if (modes.length === 0) throw new InputError("l = 0 has no mode of odd parity; give --parity even or both");
  for (const { l, m } of modes) {
    const own = parityOf(l, m);
    if (parity && parity !== "both" && parity !== own) {
      throw new InputError(`l = ${l}, m = ${m} has ${own} parity, but --parity is ${parity}; leave --parity out`);
    }
    if ((method === "eps" || method === "standard") && (own === "even" || l < 2)) {
      const fault = own === "even" ? "has even parity" : "is the dipole";
      throw new InputError(
        `--method ${method} needs odd parity and l ≥ 2, but l = ${l}, m = ${m} ${fault}; use pa or direct`,
      );
    }
  }
  return modes;
}
