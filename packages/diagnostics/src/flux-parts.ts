import { complex } from "@emri/math";
import type { Flux, Fluxes } from "@emri/rwz-ehs";
import { type Estimate, estimate } from "./estimate.ts";

/** One of the four fluxes. */
export interface FluxPart {
  /** How the names of checks give it. */
  readonly name: string;
  readonly quantity: keyof Flux;
  readonly side: "infinity" | "horizon";
}

export const FLUX_PARTS: readonly FluxPart[] = [
  { name: "energy to infinity", quantity: "energy", side: "infinity" },
  { name: "energy into the horizon", quantity: "energy", side: "horizon" },
  { name: "angular momentum to infinity", quantity: "angularMomentum", side: "infinity" },
  { name: "angular momentum into the horizon", quantity: "angularMomentum", side: "horizon" },
];

/** A real number that is known to within `bound`, and rounding. */
export function real(value: number, bound = 0): Estimate {
  return estimate(complex(value), bound);
}

/**
 * A flux of one mode, or else the total. It is held to its own `error` and to the tolerance, whichever is less, but not to
 * less than the last digit of the total.
 */
export function readFlux(all: Fluxes, { quantity, side }: FluxPart, of: Flux & { error: number } = all): Estimate {
  const share = Math.max(Math.min(of.error, all.tolerance), Number.EPSILON);
  return real(of[quantity][side], share * Math.abs(all[quantity][side]));
}
