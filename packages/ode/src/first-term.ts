import { InputError } from "@emri/math";
import { requireComplex } from "./linear-system.ts";
import { magnitude } from "./polynomial.ts";
import type { PowerTerm } from "./power-recurrence.ts";
import { requireList } from "./require-list.ts";

/** Checks the exponent and the leading coefficients of a series for `size` functions. */
export function firstTerm(
  options: { readonly exponent: unknown; readonly leading?: unknown },
  size: number,
): PowerTerm {
  const power = requireComplex("exponent", options.exponent);
  const value = requireList("leading", options.leading ?? (size === 1 ? [1] : undefined), size, requireComplex);
  if (value.every((entry) => magnitude(entry) === 0)) throw new InputError("leading must not be all zeros");
  return { power, value, error: value.map(() => 0) };
}
