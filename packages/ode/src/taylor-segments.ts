/** The most terms that a Taylor series may have. */
export const MAX_TAYLOR_TERMS = 128;

/** The distance between the series of two functions in {@link TaylorSegments.terms}. */
export const SERIES_STRIDE: number = 2 * MAX_TAYLOR_TERMS;

/** The recurrence that a system of second-order equations imposes on the Taylor series of its solutions. */
export interface TaylorRule {
  /**
   * Expands every function about `origin`, in powers of `(x - origin)/step`.
   * `state` holds the value and the derivative of each function there, and receives those at `origin + step`.
   * Function `i` puts its terms in `terms` from `(slot + i) * SERIES_STRIDE`, and their number in `lengths[slot + i]`.
   */
  expand(
    origin: number,
    step: number,
    state: Float64Array,
    terms: Float64Array,
    lengths: Int32Array,
    slot: number,
  ): void;
}

/**
 * Complex functions as Taylor series on a chain of segments: the dense output of the series solver.
 * A *state* is four numbers for each function: the real and imaginary parts of its value, then of its derivative.
 * The storage grows as needed and is reused, so that a solver in a loop allocates nothing.
 */
export class TaylorSegments {
  /** The number of functions. */
  readonly size: number;
  /** The number of segments. Lowering it discards the last ones. */
  count = 0;
  private readonly origins: number[] = [];
  private readonly steps: number[] = [];
  private terms: Float64Array;
  private lengths: Int32Array;

  constructor(size: number) {
    this.size = size;
    this.terms = new Float64Array(4 * size * SERIES_STRIDE);
    this.lengths = new Int32Array(4 * size);
  }

  /** Adds the segment from `origin` to `origin + step`, and carries `state` across it. */
  advance(rule: TaylorRule, origin: number, step: number, state: Float64Array): void {
    const slot = this.count * this.size;
    if (slot === this.lengths.length) this.grow();
    rule.expand(origin, step, state, this.terms, this.lengths, slot);
    this.origins[this.count] = origin;
    this.steps[this.count] = step;
    this.count++;
  }

  /** On one segment, subtracts `(re + i im)` times the function `source` from the function `target`. */
  subtract(segment: number, target: number, source: number, re: number, im: number): void {
    const { terms, lengths } = this;
    const to = segment * this.size + target;
    const from = segment * this.size + source;
    const toAt = to * SERIES_STRIDE;
    const fromAt = from * SERIES_STRIDE;
    for (; lengths[to] < lengths[from]; lengths[to]++) {
      terms[toAt + 2 * lengths[to]] = 0;
      terms[toAt + 2 * lengths[to] + 1] = 0;
    }
    for (let k = 2 * lengths[from] - 2; k >= 0; k -= 2) {
      terms[toAt + k] -= re * terms[fromAt + k] - im * terms[fromAt + k + 1];
      terms[toAt + k + 1] -= re * terms[fromAt + k + 1] + im * terms[fromAt + k];
    }
  }

  /** Writes `factor` times the state at `x[j]` to `out`, from `4 * size * j`, for `first` ≤ j < `end`. */
  evaluate(segment: number, x: Float64Array, first: number, end: number, factor: number, out: Float64Array): void {
    const { terms, size } = this;
    const origin = this.origins[segment];
    const perStep = 1 / this.steps[segment];
    const slope = factor * perStep;
    for (let i = 0; i < size; i++) {
      const base = (segment * size + i) * SERIES_STRIDE;
      const top = base + 2 * this.lengths[segment * size + i] - 2;
      // Horner's rule waits on its last result, so two points at once cost little more than one.
      for (let j = first; j < end; j += 2) {
        const next = j + 1 < end ? j + 1 : j;
        const s = (x[j] - origin) * perStep;
        const z = (x[next] - origin) * perStep;
        let sRe = terms[top];
        let sIm = terms[top + 1];
        let zRe = sRe;
        let zIm = sIm;
        let dsRe = 0;
        let dsIm = 0;
        let dzRe = 0;
        let dzIm = 0;
        for (let k = top - 2; k >= base; k -= 2) {
          const re = terms[k];
          const im = terms[k + 1];
          dsRe = dsRe * s + sRe;
          dsIm = dsIm * s + sIm;
          dzRe = dzRe * z + zRe;
          dzIm = dzIm * z + zIm;
          sRe = sRe * s + re;
          sIm = sIm * s + im;
          zRe = zRe * z + re;
          zIm = zIm * z + im;
        }
        const sAt = 4 * (size * j + i);
        out[sAt] = factor * sRe;
        out[sAt + 1] = factor * sIm;
        out[sAt + 2] = slope * dsRe;
        out[sAt + 3] = slope * dsIm;
        const zAt = 4 * (size * next + i);
        out[zAt] = factor * zRe;
        out[zAt + 1] = factor * zIm;
        out[zAt + 2] = slope * dzRe;
        out[zAt + 3] = slope * dzIm;
      }
    }
  }

  private grow(): void {
    const terms = new Float64Array(2 * this.terms.length);
    const lengths = new Int32Array(2 * this.lengths.length);
    terms.set(this.terms);
    lengths.set(this.lengths);
    this.terms = terms;
    this.lengths = lengths;
  }
}
