import { ConvergenceError } from "@emri/math";
import { CompensatedSum } from "@emri/math/internal";
import type { RadialMotion } from "./radial-motion.ts";

const FIRST_SAMPLES = 48;
const MAX_SAMPLES = 48 * 2 ** 9;
/** A series has ended after this many terms in a row that are lost in rounding, and an eighth of its length more. */
const QUIET_TERMS = 3;

/**
 * The periodic parts of the motion as series $\sum_{k \ge 1} c_k \sin k\psi$ in the Sundman variable, which runs from 0
 * at periapsis to $\pi$ at apoapsis. For each $k$ in turn, it holds the coefficients of three functions: the eccentric
 * anomaly less $\psi$, the mean anomaly less $\psi$, and $\phi - \Omega_\phi t$.
 */
export type SundmanSeries = Float64Array;

/** $\sin(\pi i/2N)$ for $0 \le i < 4N$, which holds every $\sin k\psi$ at the midpoints of $N$ equal parts. */
export function sineTable(count: number): Float64Array {
  const table = new Float64Array(4 * count);
  const step = Math.PI / (2 * count);
  for (let i = 0; i <= count; i++) {
    // A small angle has a small rounding error.
    const sine = 2 * i <= count ? Math.sin(i * step) : Math.cos((count - i) * step);
    table[i] = sine;
    table[2 * count - i] = sine;
    if (i === 0) continue;
    table[2 * count + i] = -sine;
    table[4 * count - i] = -sine;
  }
  return table;
}

/** Writes to `out` the three sums of `triples[j]` times `table[first + j * step]`, from the last to the first. */
export function sineSums(
  triples: Float64Array,
  table: Float64Array,
  first: number,
  step: number,
  out: Float64Array,
): void {
  const count = triples.length / 3;
  let a = 0;
  let b = 0;
  let c = 0;
  for (let j = count - 1, i = (first + j * step) % table.length; j >= 0; j--) {
    a += triples[3 * j] * table[i];
    b += triples[3 * j + 1] * table[i];
    c += triples[3 * j + 2] * table[i];
    i -= step;
    if (i < 0) i += table.length;
  }
  out[0] = a;
  out[1] = b;
  out[2] = c;
}

/** At the midpoints of `count` equal parts: the first function, and the derivatives in ψ of the other two. */
function sample(motion: RadialMotion, omegaR: number, count: number): Float64Array {
  const sundman = motion.integral("sundman");
  const samples = new Float64Array(3 * count);
  const total = new CompensatedSum();
  for (let j = 0; j < count; j++) {
    const part = (j + 0.5) / count;
    const eta = sundman.inverse(sundman.total * part);
    const r = motion.radius(Math.sin(eta / 2), Math.cos(eta / 2));
    samples[3 * j] = eta - Math.PI * part;
    samples[3 * j + 1] = r;
    samples[3 * j + 2] = (r * motion.excessRate(Math.cos(eta / 2), r)) / omegaR;
    total.add(r);
  }
  const mean = total.value / count;
  return samples.map((value, at) => (at % 3 === 0 ? value : (value - (at % 3 === 1 ? mean : 0)) / mean));
}

/**
 * Fits the series, and cuts them where they sink into rounding. Tables of the motion are rough at the level of an ulp,
 * and harmonic $n$ of a source magnifies that $n$ times. What errors the series have are smooth, and stay at low $n$.
 */
export function sundmanSeries(motion: RadialMotion, omegaR: number): SundmanSeries {
  const [sines, cosines] = [new Float64Array(3), new Float64Array(3)];
  for (let count = FIRST_SAMPLES; count <= MAX_SAMPLES; count *= 2) {
    const samples = sample(motion, omegaR, count);
    const table = sineTable(count);
    const series = new Float64Array(3 * count);
    for (let k = 1, length = 0; k < count; k++) {
      sineSums(samples, table, k, 2 * k, sines);
      sineSums(samples, table, k + count, 2 * k, cosines);
      const terms = [sines[0], cosines[1] / k, cosines[2] / k].map((sum) => (2 * sum) / count);
      series.set(terms, 3 * k - 3);
      const size = Math.max(Math.abs(terms[0]), Math.abs(terms[1]), Math.abs(terms[2] / (series[2] || 1)));
      if (size > Number.EPSILON) length = k;
      else if (k >= 1.125 * length + QUIET_TERMS) return series.slice(0, 3 * k);
    }
  }
  throw new ConvergenceError(`the orbit's motion is not resolved by ${MAX_SAMPLES} samples; lower e`);
}
