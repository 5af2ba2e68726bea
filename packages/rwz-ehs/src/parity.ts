import { InputError } from "@emri/math";

/** The parity of a mode of an equatorial orbit, which is that of $l + m$. */
export type Parity = "odd" | "even";

export function parityOf(l: number, m: number): Parity {
  return (l + m) % 2 === 0 ? "even" : "odd";
}

/** Refuses a mode of the other parity by name. */
export function requireParity(wanted: Parity, l: number, m: number): void {
  const parity = parityOf(l, m);
  if (parity === wanted) return;
  throw new InputError(
    `l = ${l}, m = ${m} has ${parity} parity, but only ${wanted} parity (l + m ${wanted}) is allowed here`,
  );
}

/** Refuses an even-parity mode by name. */
export function requireOddParity(l: number, m: number): void {
  requireParity("odd", l, m);
}
