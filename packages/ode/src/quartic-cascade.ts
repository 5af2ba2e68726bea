import { ConvergenceError } from "@emri/math";
import { MAX_TAYLOR_TERMS, SERIES_STRIDE, type TaylorRule } from "./taylor-segments.ts";

/** $-1/k(k-1)$. */
const INVERSES = Float64Array.from({ length: MAX_TAYLOR_TERMS }, (_, k) => -1 / (k * (k - 1)));

/**
 * The Taylor recurrence of the equations $A_i u_i'' + B_i u_i' + C_i u_i = \sum_d F_{id} u_d$, whose coefficients are real
 * polynomials of degree four at most, and in which a function is driven only by earlier ones.
 * This special case is unrolled for speed.
 */
export class QuarticCascade implements TaylorRule {
  /** A series ends when its terms fall below this fraction of the largest one. */
  tolerance: number = 2 * Number.EPSILON;
  private readonly drivers: readonly (readonly number[])[];
  /** The numbers that define one equation: five coefficients for each of A, B, C and the F. */
  private readonly size: number;
  private readonly polynomials: Float64Array;
  private readonly local: Float64Array;

  /** `drivers[i]` lists the functions that drive function i. */
  constructor(drivers: readonly (readonly number[])[]) {
    this.drivers = drivers;
    this.size = 5 * (3 + Math.max(...drivers.map(({ length }) => length)));
    this.polynomials = new Float64Array(this.size * drivers.length);
    this.local = new Float64Array(this.size);
  }

  /** Sets A, B, C or the F of each driver (`which` = 0, 1, 2, 3, ...) of one equation, from the constant term up. */
  set(equation: number, which: number, c0: number, c1: number, c2: number, c3: number, c4: number): void {
    const at = this.size * equation + 5 * which;
    this.polynomials[at] = c0;
    this.polynomials[at + 1] = c1;
    this.polynomials[at + 2] = c2;
    this.polynomials[at + 3] = c3;
    this.polynomials[at + 4] = c4;
  }

  expand(
    origin: number,
    step: number,
    state: Float64Array,
    terms: Float64Array,
    lengths: Int32Array,
    slot: number,
  ): void {
    for (let i = 0; i < this.drivers.length; i++) {
      const drivers = this.drivers[i];
      this.localise(i, origin, step, 3 + drivers.length);
      const at = (slot + i) * SERIES_STRIDE;
      let forced = 0;
      for (let d = 0; d < drivers.length; d++) {
        const driver = slot + drivers[d];
        forced = this.force(15 + 5 * d, terms, at, forced, driver * SERIES_STRIDE, lengths[driver]);
      }
      lengths[slot + i] = this.recur(step, state, 4 * i, terms, at, forced);
    }
  }

  /** Rewrites an equation in the variable `(x - origin)/step`, divided by A at the origin. */
  private localise(equation: number, origin: number, step: number, count: number): void {
    const { polynomials, local } = this;
    let factor = 1;
    for (let which = 0; which < count; which++) {
      const at = this.size * equation + 5 * which;
      const c4 = polynomials[at + 4];
      const lead = c4 * origin;
      let c3 = polynomials[at + 3] + lead;
      let c2 = polynomials[at + 2] + c3 * origin;
      let c1 = polynomials[at + 1] + c2 * origin;
      const c0 = polynomials[at] + c1 * origin;
      c3 += lead;
      c2 += c3 * origin;
      c1 += c2 * origin;
      c3 += lead;
      c2 += c3 * origin;
      c3 += lead;
      if (which === 0) factor = 1 / c0;
      else if (which < 3) factor *= step;
      const square = step * step;
      local[5 * which] = c0 * factor;
      local[5 * which + 1] = c1 * factor * step;
      local[5 * which + 2] = c2 * factor * square;
      local[5 * which + 3] = c3 * factor * square * step;
      local[5 * which + 4] = c4 * factor * square * square;
    }
  }

  /** Adds term k of F times a driver where term k + 2 of the solution will go. These ended at `filled`: it returns their new end. */
  private force(which: number, terms: Float64Array, at: number, filled: number, from: number, length: number): number {
    const { local } = this;
    const f0 = local[which];
    const f1 = local[which + 1];
    const f2 = local[which + 2];
    const f3 = local[which + 3];
    const f4 = local[which + 4];
    const end = Math.min(length + 6, MAX_TAYLOR_TERMS);
    let re1 = 0;
    let im1 = 0;
    let re2 = 0;
    let im2 = 0;
    let re3 = 0;
    let im3 = 0;
    let re4 = 0;
    let im4 = 0;
    for (let k = 2, to = at + 4; k < end; k++, to += 2) {
      const live = k < length + 2;
      const re = live ? terms[from + 2 * k - 4] : 0;
      const im = live ? terms[from + 2 * k - 3] : 0;
      const sumRe = f0 * re + f1 * re1 + f2 * re2 + f3 * re3 + f4 * re4;
      const sumIm = f0 * im + f1 * im1 + f2 * im2 + f3 * im3 + f4 * im4;
      terms[to] = k < filled ? terms[to] + sumRe : sumRe;
      terms[to + 1] = k < filled ? terms[to + 1] + sumIm : sumIm;
      re4 = re3;
      im4 = im3;
      re3 = re2;
      im3 = im2;
      re2 = re1;
      im2 = im1;
      re1 = re;
      im1 = im;
    }
    return Math.max(filled, end);
  }

  /** Runs the recurrence for one function, sums it at the end of the step, and returns the number of terms. */
  private recur(
    step: number,
    state: Float64Array,
    from: number,
    terms: Float64Array,
    at: number,
    forced: number,
  ): number {
    const { local, tolerance } = this;
    const a1 = local[1];
    const a2 = local[2];
    const a3 = local[3];
    const a4 = local[4];
    // Without a nearby singular point, a series can have runs of zero terms as long as the recurrence is deep.
    const quietNeeded = Math.abs(a1) > 1e-4 ? 2 : 6;
    // Term k is the sum of wj times term k - j, over -k(k-1). The wj are quadratic in k, and advance by differences dj.
    let w1 = local[5];
    let w2 = local[10];
    let w3 = 2 * a3 - local[7] + local[11];
    let w4 = 6 * a4 - 2 * local[8] + local[12];
    let w5 = local[13] - 3 * local[9];
    const w6 = local[14];
    let d1 = 2 * a1 + local[5];
    let d2 = local[6];
    let d3 = local[7] - 2 * a3;
    let d4 = local[8] - 4 * a4;
    const d5 = local[9];
    // The last six terms, the latest first.
    let re1 = state[from + 2] * step;
    let im1 = state[from + 3] * step;
    let re2 = state[from];
    let im2 = state[from + 1];
    let re3 = 0;
    let im3 = 0;
    let re4 = 0;
    let im4 = 0;
    let re5 = 0;
    let im5 = 0;
    let re6 = 0;
    let im6 = 0;
    terms[at] = re2;
    terms[at + 1] = im2;
    terms[at + 2] = re1;
    terms[at + 3] = im1;
    let sumRe = 0;
    let sumIm = 0;
    let slopeRe = 0;
    let slopeIm = 0;
    let largest = Math.abs(re2) + Math.abs(im2) + Math.abs(re1) + Math.abs(im1);
    let quiet = 0;
    for (let k = 2; k < MAX_TAYLOR_TERMS; k++) {
      let re = w6 * re6 + w5 * re5 + w4 * re4 + w3 * re3 + w2 * re2;
      let im = w6 * im6 + w5 * im5 + w4 * im4 + w3 * im3 + w2 * im2;
      if (k < forced) {
        re -= terms[at + 2 * k];
        im -= terms[at + 2 * k + 1];
      }
      const inverse = INVERSES[k];
      re = (re + w1 * re1) * inverse;
      im = (im + w1 * im1) * inverse;
      terms[at + 2 * k] = re;
      terms[at + 2 * k + 1] = im;
      sumRe += re;
      sumIm += im;
      slopeRe += k * re;
      slopeIm += k * im;
      const size = Math.abs(re) + Math.abs(im);
      if (size > largest) largest = size;
      quiet = size <= tolerance * largest ? quiet + 1 : 0;
      // A series may start with zeros, so it runs at least as deep as the recurrence, and as far as its driver.
      if (quiet >= quietNeeded && k >= 7 && k >= forced - 3) {
        state[from] += terms[at + 2] + sumRe;
        state[from + 1] += terms[at + 3] + sumIm;
        state[from + 2] += slopeRe / step;
        state[from + 3] += slopeIm / step;
        // The quiet terms are of no use to the dense output.
        return Math.max(4, k + 1 - quietNeeded);
      }
      w1 += d1;
      w2 += d2;
      w3 += d3;
      w4 += d4;
      w5 += d5;
      d1 += 2 * a1;
      d2 += 2 * a2;
      d3 += 2 * a3;
      d4 += 2 * a4;
      re6 = re5;
      im6 = im5;
      re5 = re4;
      im5 = im4;
      re4 = re3;
      im4 = im3;
      re3 = re2;
      im3 = im2;
      re2 = re1;
      im2 = im1;
      re1 = re;
      im1 = im;
    }
    throw new ConvergenceError(`a Taylor series did not converge in ${MAX_TAYLOR_TERMS} terms over a step of ${step}`);
  }
}
