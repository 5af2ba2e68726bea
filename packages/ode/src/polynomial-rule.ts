import { ConvergenceError, complex, divide, multiply } from "@emri/math";
import type { LinearSystem } from "./linear-system.ts";
import { MAX_LOCAL_DEGREE, shiftSystem } from "./step-plan.ts";
import { MAX_TAYLOR_TERMS, SERIES_STRIDE, type TaylorRule } from "./taylor-segments.ts";

/** A series ends when its terms fall below this fraction of the largest one. */
const TOLERANCE = Number.EPSILON / 4;

/**
 * The Taylor recurrence of any {@link LinearSystem}. With the equations divided by $a$ at the origin, the terms obey
 *
 * $$k(k-1)\,t_{i,k} = -\sum_j \sum_{d \ge 1} \left[ a_d\, n(n-1) + b_{d-1}\, n + c_{d-2} \right] t_{j,n},
 * \qquad n = k - d.$$
 */
export class PolynomialRule implements TaylorRule {
  /** The number of terms found so far, over all functions and steps. */
  termCount = 0;
  private readonly system: LinearSystem;
  /** For each coupling, the greatest lag $d$. */
  private readonly depths: number[];
  private readonly depth: number;
  /** For each coupling and lag, the real and imaginary parts of $c_{d-2}$, $b_{d-1}$ and $a_d$. */
  private readonly weights: number[];
  private origin = Number.NaN;
  private step = Number.NaN;

  constructor(system: LinearSystem) {
    this.system = system;
    this.depths = system.couplings.map(({ byOrder }) =>
      Math.max(...byOrder.map(({ length }, order) => Math.min(length - 1, MAX_LOCAL_DEGREE) + 2 - order)),
    );
    this.depth = Math.max(...this.depths);
    this.weights = new Array<number>(6 * (this.depth + 1) * this.depths.length).fill(0);
  }

  expand(
    origin: number,
    step: number,
    state: Float64Array,
    terms: Float64Array,
    lengths: Int32Array,
    slot: number,
  ): void {
    if (origin !== this.origin || step !== this.step) this.localise(origin, step);
    const { size } = this.system;
    const base = slot * SERIES_STRIDE;
    for (let i = 0; i < size; i++) {
      const at = base + i * SERIES_STRIDE;
      for (let part = 0; part < 2; part++) {
        terms[at + part] = state[4 * i + part];
        terms[at + 2 + part] = state[4 * i + 2 + part] * step;
      }
    }
    const length = this.recur(terms, base);
    this.termCount += size * length;
    for (let i = 0; i < size; i++) {
      lengths[slot + i] = length;
      for (let part = 0; part < 2; part++) {
        const at = base + i * SERIES_STRIDE + part;
        let change = 0;
        let slope = 0;
        for (let k = length - 1; k >= 2; k--) {
          change += terms[at + 2 * k];
          slope += k * terms[at + 2 * k];
        }
        state[4 * i + part] += change + terms[at + 2];
        state[4 * i + 2 + part] += slope / step;
      }
    }
  }

  /** Rewrites the equations in the variable `(x - origin)/step`, divided by $a$ at the origin. */
  private localise(origin: number, step: number): void {
    const { couplings } = shiftSystem(this.system, origin);
    couplings.forEach(({ row, byOrder }, index) => {
      const inverse = divide(complex(1), couplings[row].byOrder[2][0]);
      byOrder.forEach((polynomial, order) => {
        let power = order === 2 ? 1 : order === 1 ? step : step * step;
        for (let k = 0; k < polynomial.length && k <= MAX_LOCAL_DEGREE; k++, power *= step) {
          const { re, im } = multiply(polynomial[k], inverse);
          const at = 6 * (index * (this.depth + 1) + k + 2 - order) + 2 * order;
          this.weights[at] = re * power;
          this.weights[at + 1] = im * power;
        }
      });
    });
    this.origin = origin;
    this.step = step;
  }

  /** Finds the terms of all functions from the first two, and returns how many there are. */
  private recur(terms: Float64Array, base: number): number {
    const { weights, depths, depth } = this;
    const { size, couplings } = this.system;
    // The first term does not count, so that a small derivative keeps its own precision.
    const largest: number[] = [];
    for (let i = 0, at = base + 2; i < size; i++, at += SERIES_STRIDE) {
      largest.push(Math.abs(terms[at]) + Math.abs(terms[at + 1]));
    }
    for (let k = 2, quiet = 0; k < MAX_TAYLOR_TERMS; k++) {
      for (let index = 0; index < couplings.length; index++) {
        const { row, column } = couplings[index];
        const from = base + column * SERIES_STRIDE;
        const to = base + row * SERIES_STRIDE + 2 * k;
        let re = index < size ? 0 : terms[to];
        let im = index < size ? 0 : terms[to + 1];
        for (let lag = Math.min(depths[index], k); lag >= 1; lag--) {
          const n = k - lag;
          const at = 6 * (index * (depth + 1) + lag);
          const weightRe = weights[at] + n * (weights[at + 2] + (n - 1) * weights[at + 4]);
          const weightIm = weights[at + 1] + n * (weights[at + 3] + (n - 1) * weights[at + 5]);
          re -= weightRe * terms[from + 2 * n] - weightIm * terms[from + 2 * n + 1];
          im -= weightRe * terms[from + 2 * n + 1] + weightIm * terms[from + 2 * n];
        }
        terms[to] = re;
        terms[to + 1] = im;
      }
      quiet++;
      for (let i = 0, at = base + 2 * k; i < size; i++, at += SERIES_STRIDE) {
        terms[at] /= k * (k - 1);
        terms[at + 1] /= k * (k - 1);
        const term = Math.abs(terms[at]) + Math.abs(terms[at + 1]);
        if (term > largest[i]) largest[i] = term;
        if (term > TOLERANCE * largest[i]) quiet = 0;
      }
      // A run of small terms is the end only if it is as long as the recurrence is deep, and holds in every function.
      if (quiet >= depth) return k + 1;
    }
    throw new ConvergenceError(
      `a Taylor series about x = ${this.origin} did not converge in ${MAX_TAYLOR_TERMS} terms`,
    );
  }
}
