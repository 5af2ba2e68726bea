import type { Parity } from "@emri/rwz-ehs";

/** The parity of the mode that an equatorial orbit excites. */
export function parityOf(l: number, m: number): Parity {
  return (l + m) % 2 === 0 ? "even" : "odd";
}
