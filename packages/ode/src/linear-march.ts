import { ConvergenceError } from "@emri/math";
import type { TaylorRule } from "./taylor-segments.ts";
import { TaylorSegments } from "./taylor-segments.ts";

/** A solution carried over planned steps in one direction. States are laid out as in {@link TaylorSegments}. */
export class LinearMarch {
  /** The start, then the end of each step. */
  readonly ends: readonly number[];
  private readonly initial: Float64Array;
  private readonly segments: TaylorSegments;
  private readonly point = new Float64Array(1);

  constructor(rule: TaylorRule, ends: readonly number[], initial: Float64Array) {
    this.ends = ends;
    this.initial = initial;
    this.segments = new TaylorSegments(initial.length / 4);
    const state = initial.slice();
    for (let i = 1; i < ends.length; i++) {
      this.segments.advance(rule, ends[i - 1], ends[i] - ends[i - 1], state);
      if (!state.every(Number.isFinite)) {
        throw new ConvergenceError(
          `the solution overflows before x = ${ends[i]}; scale the start down, or stop sooner`,
        );
      }
    }
  }

  /** The step that holds `x`. */
  stepOf(x: number): number {
    const { ends } = this;
    const forward = ends[1] > ends[0];
    let low = 0;
    let high = ends.length - 1;
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (forward ? ends[middle] <= x : ends[middle] >= x) low = middle;
      else high = middle;
    }
    return low;
  }

  /** Writes the state at `x` to `out`, and returns that. */
  stateAt(x: number, out: Float64Array): Float64Array {
    this.point[0] = x;
    if (x === this.ends[0]) out.set(this.initial);
    else this.segments.evaluate(this.stepOf(x), this.point, 0, 1, 1, out);
    return out;
  }
}
