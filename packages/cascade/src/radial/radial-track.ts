/**
 * What is kept of a march: enough to evaluate its solutions again, anywhere between the boundary and its end,
 * for the price of one step.
 */
export interface RadialTrack {
  readonly omega: number;
  /** The relative sizes at which its Taylor series and its boundary series were cut. */
  readonly tolerance: number;
  readonly boundaryTolerance: number;
  /** For the start of each step and the end of the last: the height, a binary exponent, and the state. */
  readonly checkpoints: Float64Array;
  /** The {@link FreeParts} that are to be taken from the boundary series. */
  readonly offsets: readonly number[];
  /** The solutions of unit amplitude at the boundary are $2^\text{exponent}$ times the values that are handed out. */
  readonly exponent: number;
}

/** Subtracts `(re + i im)` times the value and derivative at `source` from those at `target`. */
export function subtractState(state: Float64Array, target: number, source: number, re: number, im: number): void {
  for (let k = 0; k < 4; k += 2) {
    state[target + k] -= re * state[source + k] - im * state[source + k + 1];
    state[target + k + 1] -= re * state[source + k + 1] + im * state[source + k];
  }
}

/** The squared modulus of the complex number at `at`. */
export function squareAt(values: Float64Array, at: number): number {
  return values[at] * values[at] + values[at + 1] * values[at + 1];
}

/** $2^\text{exponent}$, quickly for the usual exponent. */
export function powerOfTwo(exponent: number): number {
  return exponent === 0 ? 1 : 2 ** exponent;
}
