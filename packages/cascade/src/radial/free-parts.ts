import { type Complex, complex } from "@emri/math";
import type { TaylorSegments } from "@emri/ode/internal";
import type { RadialSystem } from "./radial-system.ts";
import { squareAt, subtractState } from "./radial-track.ts";

/** A solution, a later one that may be added to it, and the series of each that this pairs, the later one's own first. */
interface Freedom {
  readonly solution: number;
  readonly later: number;
  readonly targets: readonly number[];
  readonly sources: readonly number[];
}

/** The multiple of a `later` solution that a march has taken from a solution, as its boundary series has them. */
export function offsetOf(
  { offsets }: { readonly offsets: readonly number[] },
  solution: number,
  later: number,
): Complex {
  const at = 2 * (solution * Math.sqrt(offsets.length / 2) + later);
  return complex(offsets[at], offsets[at + 1]);
}

/**
 * A driven function is fixed only up to a multiple of a later solution. The series at infinity picks a multiple that
 * would swamp it by powers of $1/\omega r$. Taking that away at every step of a march keeps it from ever costing digits.
 *
 * *Offsets* are a complex matrix: row i holds the multiple of each later solution that is to be taken from solution i.
 */
export class FreeParts {
  private readonly size: number;
  private readonly freedoms: Freedom[];
  /** For each step and freedom, the complex multiple that was removed at its start. */
  private readonly removed: number[] = [];

  constructor({ solutions }: RadialSystem) {
    this.size = solutions.length;
    this.freedoms = solutions.flatMap((own, solution) =>
      solutions.flatMap((other, later) => {
        if (later <= solution || own[later] < 0) return [];
        const targets = own.filter((_, k) => other[k] >= 0);
        return { solution, later, targets, sources: other.filter((series) => series >= 0) };
      }),
    );
  }

  /** Cancels the value of each driven function in a state. No outgoing solution has a zero to divide by. */
  remove(state: Float64Array, step: number): void {
    const { freedoms, removed } = this;
    for (let k = 0, at = 2 * step * freedoms.length; k < freedoms.length; k++, at += 2) {
      const { targets, sources } = freedoms[k];
      const u = 4 * targets[0];
      const v = 4 * sources[0];
      const norm = squareAt(state, v);
      const re = (state[u] * state[v] + state[u + 1] * state[v + 1]) / norm;
      const im = (state[u + 1] * state[v] - state[u] * state[v + 1]) / norm;
      for (let j = 0; j < targets.length; j++) subtractState(state, 4 * targets[j], 4 * sources[j], re, im);
      removed[at] = re;
      removed[at + 1] = im;
    }
  }

  /** Extends the offsets of what follows a step by what was removed at its start. */
  recall(step: number, offsets: number[]): void {
    const { freedoms, removed, size } = this;
    for (let k = freedoms.length - 1; k >= 0; k--) {
      const { solution, later } = freedoms[k];
      const re = removed[2 * (step * freedoms.length + k)];
      const im = removed[2 * (step * freedoms.length + k) + 1];
      offsets[2 * (solution * size + later)] += re;
      offsets[2 * (solution * size + later) + 1] += im;
      for (let row = 0; row < solution; row++) {
        const from = 2 * (row * size + solution);
        offsets[2 * (row * size + later)] -= re * offsets[from] - im * offsets[from + 1];
        offsets[2 * (row * size + later) + 1] -= re * offsets[from + 1] + im * offsets[from];
      }
    }
  }

  /** Takes offsets from the state at `at`, and from a segment if one is given. */
  apply(offsets: readonly number[], state: Float64Array, at: number, segments?: TaylorSegments, segment = 0): void {
    for (const { solution, later, targets, sources } of this.freedoms) {
      const re = offsets[2 * (solution * this.size + later)];
      const im = offsets[2 * (solution * this.size + later) + 1];
      for (let j = 0; j < targets.length; j++) {
        subtractState(state, at + 4 * targets[j], at + 4 * sources[j], re, im);
        segments?.subtract(segment, targets[j], sources[j], re, im);
      }
    }
  }
}
