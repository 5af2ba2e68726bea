import { ConvergenceError } from "@emri/math";
import { DEGREE, type RadialSystem } from "./radial-system.ts";

const MAX_TERMS = 100;
/** A term of the series depends on at most this many before it. */
const DEPTH = DEGREE + 2;
const ROUNDING = Number.EPSILON / 32;
const ROUGH = 0.003;
const QUIET_RUN = 3;

/**
 * Some solutions at one point, as a matrix by rows: first the value of each amplitude, then its slope. Each solution
 * has two columns, its real and its imaginary part.
 */
export type States = Float64Array;

/** How amplitude `column` enters the recurrence of amplitude `row`: three weights for each lag, one for each order. */
interface Coupling {
  readonly row: number;
  readonly column: number;
  readonly imaginary: boolean;
  readonly weights: Float64Array;
}

/** The equations in the variable `(x - origin)/step`, divided by the coefficient of the second derivative. */
function localise({ terms, size }: RadialSystem, omega: number, origin: number, step: number): Coupling[] {
  const couplings: Coupling[] = [];
  const byPair: Coupling[] = new Array(size * size);
  const shifted = new Float64Array(DEGREE + 1);
  const leading = origin ** 2 * (origin + 2) ** 3;
  const frequencies = [1 / leading, omega / leading, (omega * omega) / leading];
  for (const { row, column, order, omegaPower, polynomial } of terms) {
    if (byPair[row * size + column] === undefined) {
      const fresh = { row, column, imaginary: omegaPower === 1, weights: new Float64Array(3 * (DEPTH + 1)) };
      byPair[row * size + column] = fresh;
      couplings.push(fresh);
    }
    const { weights } = byPair[row * size + column];
    for (let k = 0; k <= DEGREE; k++) shifted[k] = polynomial[k];
    let factor = frequencies[omegaPower] * (order === 2 ? 1 : order === 1 ? step : step * step);
    for (let power = 0; power <= DEGREE; power++, factor *= step) {
      for (let k = DEGREE - 1; k >= power; k--) shifted[k] += origin * shifted[k + 1];
      weights[3 * (power + 2 - order) + order] += factor * shifted[power];
    }
  }
  return couplings;
}

/** Adds one coupling's share to term `k`, whose rows are `width` long. */
function drive(terms: Float64Array, k: number, size: number, width: number, coupling: Coupling): void {
  const { row, column, imaginary, weights } = coupling;
  const to = (k * size + row) * width;
  for (let lag = Math.min(DEPTH, k); lag >= 1; lag--) {
    const n = k - lag;
    const weight = weights[3 * lag] + n * (weights[3 * lag + 1] + (n - 1) * weights[3 * lag + 2]);
    if (weight === 0) continue;
    const from = (n * size + column) * width;
    const turn = imaginary ? 1 : 0;
    const signed = imaginary ? -weight : weight;
    for (let c = 0; c < width; c += 2) {
      terms[to + c] -= signed * terms[from + c + turn];
      terms[to + c + 1] -= weight * terms[from + c + 1 - turn];
    }
  }
}

let scratch = new Float64Array(0);

/** The terms of the series from `start`, up to a run of terms below `negligible` times the first two. They are in `scratch`. */
function expand(
  { size, weights }: RadialSystem,
  couplings: readonly Coupling[],
  step: number,
  start: States,
  negligible: number,
): Float64Array {
  const stride = start.length / 2;
  const width = stride / size;
  if (scratch.length < MAX_TERMS * stride) scratch = new Float64Array(MAX_TERMS * stride);
  const terms = scratch;
  let largest = 0;
  for (let row = 0, j = 0; row < size; row++) {
    for (let c = 0; c < width; c++, j++) {
      terms[j] = start[j];
      terms[stride + j] = start[stride + j] * step;
      largest = Math.max(largest, weights[row] * Math.max(Math.abs(terms[j]), Math.abs(terms[stride + j])));
    }
  }
  for (let k = 2, quiet = 0; k < MAX_TERMS; k++) {
    terms.fill(0, k * stride, (k + 1) * stride);
    for (const coupling of couplings) drive(terms, k, size, width, coupling);
    quiet++;
    for (let row = 0, j = k * stride; row < size; row++) {
      const bound = (negligible * largest) / weights[row];
      for (let c = 0; c < width; c++, j++) {
        terms[j] /= k * (k - 1);
        if (Math.abs(terms[j]) > bound) quiet = 0;
      }
    }
    if (quiet >= (negligible > ROUNDING ? 1 : QUIET_RUN)) return terms.subarray(0, (k + 1) * stride);
  }
  throw new ConvergenceError(`a Taylor series did not converge in ${MAX_TERMS} terms`);
}

/** Sums a series at the fraction `z` of its step. */
function sum(terms: Float64Array, step: number, z: number, out: States): States {
  const stride = out.length / 2;
  for (let j = 0; j < stride; j++) {
    let value = 0;
    let slope = 0;
    for (let k = terms.length - stride + j; k >= 0; k -= stride) {
      slope = slope * z + value;
      value = value * z + terms[k];
    }
    out[j] = value;
    out[stride + j] = slope / step;
  }
  return out;
}

/** The Taylor series of some solutions over one step, summed to rounding. All share the work on the coefficients. */
export class TaylorStep {
  private readonly origin: number;
  private readonly step: number;
  private readonly length: number;
  private readonly terms: Float64Array;

  /** `others` are more states, which are taken to the end of the step in place, and only to two digits. */
  constructor(system: RadialSystem, omega: number, origin: number, end: number, start: States, others: States[] = []) {
    const step = end - origin;
    const couplings = localise(system, omega, origin, step);
    for (const other of others) sum(expand(system, couplings, step, other, ROUGH), step, 1, other);
    this.origin = origin;
    this.step = step;
    this.length = start.length;
    this.terms = expand(system, couplings, step, start, ROUNDING).slice();
  }

  /** The solutions at an `x` of the step. */
  at(x: number, out: States = new Float64Array(this.length)): States {
    return sum(this.terms, this.step, (x - this.origin) / this.step, out);
  }
}
