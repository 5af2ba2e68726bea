import { InputError } from "@emri/math";
import { separatrix } from "./separatrix.ts";

/** The largest semi-latus rectum. */
export const MAX_P = 1e8;
/** One ulp of a number between 4 and 8, and a few ulps of an energy. Input this near to a boundary is on it. */
export const ROUNDING: number = 4 * Number.EPSILON;

/** The semi-latus rectum and the eccentricity. */
export interface Elements {
  readonly p: number;
  readonly e: number;
}

/** A limit without the last digits, which rounding may have touched. */
export function show(limit: number): number {
  return Number(limit.toPrecision(15));
}

/** Whether an eccentric orbit is on or below the separatrix. */
export function isEccentricPlunge(p: number, e: number): boolean {
  return e > 0 && p - 6 - 2 * e <= ROUNDING;
}

/** Checks that $(p, e)$ is a bound orbit. If they were derived, `origin` begins the message by saying from what. */
export function requireBound(p: number, e: number, origin = ""): Elements {
  const refuse = (rule: string): never => {
    throw new InputError(origin ? `${origin} give p = ${p} and e = ${e}, but ${rule}` : `${rule}, but is ${p}`);
  };
  if (e >= 1) refuse("e must be below 1");
  if (p > MAX_P) refuse(`p must be at most ${MAX_P.toExponential()}`);
  if (e === 0 && p <= 3) refuse("p must be above the light ring, p = 3, for a circular orbit");
  if (isEccentricPlunge(p, e)) {
    refuse(`p must be above the separatrix 6 + 2e = ${show(separatrix(e))} for a bound orbit with e = ${e}`);
  }
  // Adding zero turns -0 into 0.
  return { p, e: e + 0 };
}
