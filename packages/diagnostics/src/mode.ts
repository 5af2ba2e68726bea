import type { BoundOrbit } from "@emri/geodesic";
import { requireOrbit } from "@emri/geodesic/internal";
import { InputError } from "@emri/math";
import { quote, requireInteger, requireNumber } from "@emri/math/internal";
import type { Field, ModeInfo } from "@emri/rwz-ehs";

/** The part of a `Field` that the checks read. */
export type Sampler = Pick<Field<string>, "names" | "sample">;

/**
 * What a check takes: a result of `rwMode`, `lorenzMode` or `evenLorenzMode`, or any object of the same shape. Values are
 * read through `sample` alone, so `{ ...mode, sample }` puts other numbers to the test.
 * The `names` tell the gauge and the parity.
 */
export interface Mode extends Sampler, Pick<ModeInfo, "l" | "m" | "tolerance" | "scale" | "nMin" | "nMax"> {
  /** The Regge-Wheeler function of an odd-parity mode. It is checked if it is there. */
  readonly reggeWheeler?: Sampler | undefined;
  /** The generator of a Lorenz-gauge mode, with its derivatives. It is checked if it is there. */
  readonly generator?: Sampler | undefined;
}

/** A parity in Lorenz gauge, or in Regge-Wheeler gauge. */
export type Kind = "oddLorenz" | "evenLorenz" | "odd" | "even";

/** A mode that has been validated, with its orbit. */
export interface Subject {
  readonly orbit: BoundOrbit;
  readonly mode: Mode;
  readonly kind: Kind;
  /** The gauge, as the names of checks give it. */
  readonly gauge: "Lorenz" | "Regge-Wheeler";
  /** The highest frequency in the sum, and at least the orbit's. */
  readonly omega: number;
}

const MARKS: readonly (readonly [Kind, string])[] = [
  ["oddLorenz", "h_2"],
  ["evenLorenz", "j_t"],
  ["even", "K"],
  ["odd", "h_t"],
];

/** Validates an orbit and a mode. */
export function subjectOf(orbit: BoundOrbit, mode: Mode): Subject {
  requireOrbit(orbit);
  const isField = typeof mode?.sample === "function" && Array.isArray(mode.names);
  const kind = isField ? MARKS.find(([, name]) => mode.names.includes(name))?.[0] : undefined;
  if (kind === undefined) {
    throw new InputError(
      `the mode must have the names and sample of evenLorenzMode, rwMode or lorenzMode, but is ${quote(mode)}`,
    );
  }
  for (const key of ["l", "m", "nMin", "nMax"] as const) requireInteger(key, mode[key]);
  for (const key of ["tolerance", "scale"] as const) requireNumber(key, mode[key], { above: 0 });
  const ends = [mode.nMin, mode.nMax].map((n) => Math.abs(mode.m * orbit.omegaPhi + n * orbit.omegaR));
  const gauge = kind.endsWith("Lorenz") ? "Lorenz" : "Regge-Wheeler";
  return { orbit, mode, kind, gauge, omega: Math.max(orbit.omegaPhi, ...ends) };
}

/** Refuses two modes of different $l$ or $m$. */
export function requireSameMode(a: Mode, b: Mode): void {
  if (a.l === b.l && a.m === b.m) return;
  throw new InputError(`both modes must have the same l and m, but they are (${a.l}, ${a.m}) and (${b.l}, ${b.m})`);
}
