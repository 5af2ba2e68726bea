import { abs } from "@emri/math";
import type { LinearState } from "@emri/ode";
import type { Harmonic } from "./solve-harmonic.ts";
import type { Side } from "./source-windows.ts";
import { superpose } from "./superpose.ts";

/** The rounding that a solution gathers on its march, relative to its size. */
const MARCH_ROUNDING = 16 * Number.EPSILON;

/** One harmonic's share of the field at one radius. */
export interface RadialTerm extends LinearState {
  /** The largest modulus of $h_8$, $h_9$ and $h_{10}$. */
  readonly size: number;
  /** Their error from quadrature and rounding. */
  readonly noise: number;
}

function largest({ value }: LinearState): number {
  return Math.max(...value.map(abs));
}

/** Evaluates a harmonic at radius `r`, for the times at which that is on the given side of the particle. */
export function radialTerm({ windows, bases, amplitudes }: Harmonic, r: number, side: Side): RadialTerm {
  const window = windows.choose(r, side);
  // A plain window gives the other side's solution no source, and is the only kind used beyond that solution's range.
  const sides = (["inner", "outer"] as const).filter(
    (part) => amplitudes[window][part].some(({ modulus }) => modulus > 0) || part === side,
  );
  const states = sides.flatMap((part) => bases[part].at(r - 2));
  const weights = sides.flatMap((part) => amplitudes[window][part]);
  const sum = superpose(
    states,
    weights.map(({ value }) => value),
  );
  const noise = weights.reduce(
    (total, { value, modulus, change }, j) =>
      total + largest(states[j]) * (change + Number.EPSILON * modulus + MARCH_ROUNDING * abs(value)),
    0,
  );
  return { ...sum, size: largest(sum), noise };
}
