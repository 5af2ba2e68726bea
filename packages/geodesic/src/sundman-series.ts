import { ConvergenceError } from "@emri/math";
import type { RadialMotion } from "./radial-motion.ts";

const FIRST_SAMPLES = 48;
const MAX_SAMPLES = 48 * 2 ** 9;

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

/** The three functions at the midpoints of `count` equal parts. */
function sample(motion: RadialMotion, count: number): Float64Array {
  const sundman = motion.integral("sundman");
  const time = motion.integral("time");
  const azimuth = motion.integral("deltaPhi");
  const samples = new Float64Array(3 * count);
  for (let j = 0; j < count; j++) {
    const part = (j + 0.5) / count;
    const eta = sundman.inverse(sundman.total * part);
    // The tables miss their exact ends by a few ulps, which would leave a kink at apoapsis.
    const elapsed = time.at(eta) / time.total;
    samples[3 * j] = eta - Math.PI * part;
    samples[3 * j + 1] = Math.PI * (elapsed - part);
    samples[3 * j + 2] = azimuth.at(eta) - azimuth.total * elapsed;
  }
  return samples;
}

/**
 * Fits the series, and cuts them where they sink into rounding. Tables of the motion are rough at the level of an ulp,
 * and harmonic $n$ of a source magnifies that $n$ times. What errors the series have are smooth, and stay at low $n$.
 */
export function sundmanSeries(motion: RadialMotion): SundmanSeries {
  const sums = new Float64Array(3);
  for (let count = FIRST_SAMPLES; count <= MAX_SAMPLES; count *= 2) {
    const samples = sample(motion, count);
    const table = sineTable(count);
    const series = new Float64Array(3 * count);
    const azimuthSize = samples.reduce((size, value, at) => (at % 3 === 2 ? Math.max(size, Math.abs(value)) : size), 0);
    let length = 0;
    for (let k = 1; k < count; k++) {
      sineSums(samples, table, k, 2 * k, sums);
      for (let which = 0; which < 3; which++) {
        series[3 * k - 3 + which] = (2 * sums[which]) / count;
        const noise = 2 * Number.EPSILON * (which === 2 ? azimuthSize : 1);
        if (Math.abs(series[3 * k - 3 + which]) > noise) length = k;
      }
    }
    // The terms fall geometrically, and an eighth more take them well below the noise.
    const kept = Math.ceil(1.125 * length) + 1;
    if (kept < count - 2) return series.slice(0, 3 * kept);
  }
  throw new ConvergenceError(`the orbit's motion is not resolved by ${MAX_SAMPLES} samples; lower e`);
}
