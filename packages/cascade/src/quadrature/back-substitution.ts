import { complex, divide } from "@emri/math";
import type { Table } from "../formula/table.ts";
import type { RadialSystem } from "../radial/radial-system.ts";
import { wronskian } from "../radial/wronskian.ts";

/** The numbers for one function at one node: its complex jump, that of its slope, and the squared rounding of each. */
const JUMP = 6;

/**
 * Solves $\sum_i (c_i^+ \text{up}_i - c_i^- \text{in}_i) = (J, J')$ at each node. The Wronskian of function i gives
 * $c_i^\pm$, whose solutions are then taken off the jumps of the later functions.
 */
export class BackSubstitution {
  /** The states of the `in` and the `up` solutions at each node. The caller fills these. */
  readonly inward: Float64Array;
  readonly upward: Float64Array;
  /**
   * One *channel* for each $c^+$, then one for each $c^-$. Channel c has three numbers for node j, from
   * `3 * (c * nodes + j)`: the real part, the imaginary part, and the sum of the squares of all that went into them.
   */
  readonly channels: Float64Array;
  private readonly system: RadialSystem;
  private readonly heights: Float64Array;
  /** The metric factor at each node. */
  private readonly f: Float64Array;
  private readonly jumps: Float64Array;

  constructor(system: RadialSystem, heights: Float64Array) {
    this.system = system;
    this.heights = heights;
    this.f = heights.map((height) => height / (height + 2));
    this.inward = new Float64Array(4 * system.series.length * heights.length);
    this.upward = new Float64Array(this.inward.length);
    this.channels = new Float64Array(6 * system.functions.length * heights.length);
    this.jumps = new Float64Array(JUMP * system.functions.length * heights.length);
  }

  /**
   * Sums the terms of a table into the jumps. A node stands for both passages through its radius, so a term takes the
   * cosine of the phase if it is even in $\dot r$, and the sine if it is odd.
   */
  load(table: Table, radial: Float64Array, spectral: Float64Array, cos: Float64Array, sin: Float64Array): void {
    const { jumps } = this;
    const { terms, starts } = table;
    const count = this.heights.length;
    jumps.fill(0);
    for (let q = 0; q + 1 < starts.length; q++) {
      const first = JUMP * count * (q >> 1);
      const slope = q & 1;
      for (let k = starts[q]; k < starts[q + 1]; k++) {
        const phase = terms[k].odd ? sin : cos;
        const factor = spectral[k];
        for (let j = 0, from = k * count, at = first; j < count; j++, from++, at += JUMP) {
          const term = factor * radial[from] * phase[j];
          jumps[at + 2 * slope] += term;
          jumps[at + 4 + slope] += term * term;
        }
      }
    }
  }

  /** Turns the jumps into the {@link channels}. */
  solve(): void {
    const { inward, upward, heights } = this;
    const { solutions } = this.system;
    const size = solutions.length;
    for (let i = 0; i < size; i++) {
      const own = solutions[i];
      const { re, im } = divide(complex(1), wronskian(heights[0], inward, upward, 4 * own[i]));
      this.project(i, inward, 4 * own[i], re, im, i);
      this.project(i, upward, 4 * own[i], re, im, size + i);
      for (let later = i + 1; later < size; later++) {
        if (own[later] < 0) continue;
        this.takeOff(i, 1, upward, 4 * own[later], later);
        this.takeOff(size + i, -1, inward, 4 * own[later], later);
      }
    }
  }

  /** Fills a channel with $f\,(u J' - u' J)/W$, for the series of `u` at `offset` and $1/W$ = `re` + i `im`. */
  private project(target: number, u: Float64Array, offset: number, re: number, im: number, channel: number): void {
    const { jumps, channels } = this;
    const count = this.f.length;
    const stride = 4 * this.system.series.length;
    const norm = re * re + im * im;
    let at = JUMP * count * target;
    for (let j = 0, k = offset, to = 3 * count * channel; j < count; j++, k += stride, at += JUMP, to += 3) {
      const f = this.f[j];
      const uRe = f * u[k];
      const uIm = f * u[k + 1];
      const slopeRe = f * u[k + 2];
      const slopeIm = f * u[k + 3];
      const jRe = jumps[at];
      const jIm = jumps[at + 1];
      const kinkRe = jumps[at + 2];
      const kinkIm = jumps[at + 3];
      const a = uRe * kinkRe - uIm * kinkIm - slopeRe * jRe + slopeIm * jIm;
      const b = uRe * kinkIm + uIm * kinkRe - slopeRe * jIm - slopeIm * jRe;
      const squares = (uRe * uRe + uIm * uIm) * jumps[at + 5] + (slopeRe * slopeRe + slopeIm * slopeIm) * jumps[at + 4];
      channels[to] = re * a - im * b;
      channels[to + 1] = re * b + im * a;
      channels[to + 2] = norm * squares;
    }
  }

  /** Takes `sign` times a channel times the series of `u` at `offset` off the jumps of a function. */
  private takeOff(channel: number, sign: number, u: Float64Array, offset: number, target: number): void {
    const { jumps, channels } = this;
    const count = this.heights.length;
    const stride = 4 * this.system.series.length;
    let at = JUMP * count * target;
    for (let j = 0, k = offset, from = 3 * count * channel; j < count; j++, k += stride, at += JUMP, from += 3) {
      const re = sign * channels[from];
      const im = sign * channels[from + 1];
      const squares = channels[from + 2];
      const uRe = u[k];
      const uIm = u[k + 1];
      const slopeRe = u[k + 2];
      const slopeIm = u[k + 3];
      jumps[at] -= re * uRe - im * uIm;
      jumps[at + 1] -= re * uIm + im * uRe;
      jumps[at + 2] -= re * slopeRe - im * slopeIm;
      jumps[at + 3] -= re * slopeIm + im * slopeRe;
      jumps[at + 4] += squares * (uRe * uRe + uIm * uIm);
      jumps[at + 5] += squares * (slopeRe * slopeRe + slopeIm * slopeIm);
    }
  }
}
