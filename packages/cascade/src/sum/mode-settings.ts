import { InputError } from "@emri/math";
import { quote, requireChoice, requireInteger, requireNumber, requireOptions } from "@emri/math/internal";
import type { ModeOptions } from "../field.ts";
import { MAX_HARMONIC } from "./spectrum.ts";

/** The largest multipole. */
export const MAX_L = 100;

/** {@link ModeOptions} that have been checked, with their defaults. */
export interface ModeSettings {
  readonly l: number;
  readonly m: number;
  readonly tolerance: number;
  readonly nRange: readonly [number, number] | undefined;
  readonly windows: "auto" | "off";
}

/** Checks a multipole. */
export function requireMultipole(name: string, l: unknown, least = 2): number {
  if (least === 2 && (l === 0 || l === 1)) {
    const kind = l === 0 ? "monopole" : "dipole";
    throw new InputError(
      `${name} = ${l} is the ${kind}, which has no master function and no waves: 2 ≤ ${name} ≤ ${MAX_L} is allowed`,
    );
  }
  return requireInteger(name, l, { min: least, max: MAX_L });
}

/** Checks a tolerance, and supplies the default. */
export function requireTolerance(tolerance: unknown): number {
  return requireNumber("tolerance", tolerance === undefined ? 1e-10 : tolerance, { min: 1e-15, max: 0.1 });
}

function requireRange(range: unknown): [number, number] {
  if (!Array.isArray(range) || range.length !== 2) {
    throw new InputError(`nRange must be two integers, [first, last], but is ${quote(range)}`);
  }
  const [first, last] = range.map((n) => requireInteger("n", n, { min: -MAX_HARMONIC, max: MAX_HARMONIC }));
  if (first > last) throw new InputError(`the range of n must ascend, but goes from ${first} to ${last}`);
  return [first, last];
}

/** Checks the options of a mode. `otherKeys` are those that the caller checks itself. */
export function modeSettings(options: ModeOptions, otherKeys: readonly string[] = [], leastL = 2): ModeSettings {
  requireOptions("the mode's options", options, ["l", "m", "tolerance", "nRange", "windows", ...otherKeys]);
  const l = requireMultipole("l", options.l, leastL);
  return {
    l,
    m: requireInteger("m", options.m, { min: -l, max: l }),
    tolerance: requireTolerance(options.tolerance),
    nRange: options.nRange === undefined ? undefined : requireRange(options.nRange),
    windows: requireChoice("windows", options.windows ?? "auto", ["auto", "off"]),
  };
}
