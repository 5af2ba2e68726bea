import type { SolvedHarmonic, Term, View } from "./problem.ts";
import type { Windows } from "./windows.ts";

/** The radial solutions of one harmonic at a list of heights. */
export interface RadialStates {
  readonly inward: Float64Array;
  readonly upward: Float64Array;
  /** The numbers in one state. */
  readonly size: number;
}

/** A radius on one side of the particle. All times at a station share the terms of the sum over n. */
export class Station {
  readonly height: number;
  /** Whether the `in` and the `up` solution contribute. */
  readonly hasIn: boolean;
  readonly hasUp: boolean;
  /** The place of its height in the {@link RadialStates}. */
  readonly index: number;
  readonly window: number;
  private readonly view: View<string>;
  private readonly windowCount: number;
  private readonly weights: number[];

  constructor(view: View<string>, windows: Windows, index: number, height: number, window: number) {
    this.view = view;
    this.index = index;
    this.height = height;
    this.window = window;
    this.windowCount = windows.last + 1;
    this.hasIn = this.window < windows.last;
    this.hasUp = this.window > 0;
    this.weights = view.measured.map((_, k) => view.weight(k, height));
  }

  /** Sets `term.values` and `term.variance` to those of one harmonic. */
  load(term: Term, harmonic: SolvedHarmonic, states: RadialStates): void {
    const stride = harmonic.amplitudes.length / this.windowCount;
    const { values } = term;
    for (let k = 0; k < values.length; k++) values[k] = 0;
    term.variance = 0;
    term.omega = harmonic.omega;
    term.height = this.height;
    term.amplitudes = harmonic.amplitudes;
    term.radialAt = this.index * states.size;
    if (this.hasUp) {
      term.radial = states.upward;
      term.amplitudesAt = this.window * stride;
      this.view.add(term);
    }
    if (this.hasIn) {
      term.radial = states.inward;
      term.amplitudesAt = this.window * stride + stride / 2;
      this.view.add(term);
    }
  }

  /** The largest weighted modulus among some of the complex `values` that start at `at`. */
  measure(values: Float64Array, at: number, which: readonly number[]): number {
    let largest = 0;
    for (let k = 0; k < which.length; k++) {
      const re = this.weights[k] * values[at + 2 * which[k]];
      const im = this.weights[k] * values[at + 2 * which[k] + 1];
      largest = Math.max(largest, re * re + im * im);
    }
    return Math.sqrt(largest);
  }
}
