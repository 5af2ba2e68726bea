import type { ComplexArray } from "@emri/cascade";
import { numberList, TIME } from "@emri/cascade/internal";
import type { BoundOrbit } from "@emri/geodesic";
import { periodicState, roundedSpan } from "@emri/geodesic/internal";

/** The times that are summed together. */
const BLOCK_SIZE = 256;

/** The terms $c_n\,e^{-i(m\Omega_\phi + n\Omega_r)u}$ of one $m$, from `nMin` on. Each is a real and an imaginary part. */
export interface Row {
  readonly m: number;
  readonly nMin: number;
  readonly terms: Float64Array;
}

/** Writes to `sums` the polynomial with these `terms` at each of the `turns`. Two at once keep the processor busy. */
function horner(terms: Float64Array, turns: Float64Array, length: number, sums: Float64Array): void {
  for (let k = 0; k < length; k += 4) {
    const [aCos, aSin, bCos, bSin] = [turns[k], turns[k + 1], turns[k + 2], turns[k + 3]];
    let [aRe, aIm, bRe, bIm] = [0, 0, 0, 0];
    for (let at = terms.length - 2; at >= 0; at -= 2) {
      const aNext = aRe * aCos - aIm * aSin + terms[at];
      const bNext = bRe * bCos - bIm * bSin + terms[at];
      aIm = aRe * aSin + aIm * aCos + terms[at + 1];
      bIm = bRe * bSin + bIm * bCos + terms[at + 1];
      aRe = aNext;
      bRe = bNext;
    }
    sums[k] = aRe;
    sums[k + 1] = aIm;
    sums[k + 2] = bRe;
    sums[k + 3] = bIm;
  }
}

/** A complex function of the retarded time, as a sum of harmonics of an orbit. */
export class WaveSeries {
  /** The root mean square over time, if no two harmonics share a frequency. */
  readonly rms: number;
  private readonly orbit: BoundOrbit;
  private readonly rows: readonly Row[];
  /** The sum of the terms' moduli, each times the turns and each times the frequencies that make up its phase. */
  private readonly turns: number;
  private readonly rate: number;

  constructor(orbit: BoundOrbit, rows: readonly Row[]) {
    let [squares, turns, rate] = [0, 0, 0];
    for (const { m, nMin, terms } of rows) {
      for (let at = 0, n = nMin; at < terms.length; at += 2, n++) {
        const modulus = Math.hypot(terms[at], terms[at + 1]);
        squares += modulus * modulus;
        turns += modulus * (2 + Math.abs(m) + Math.abs(nMin) + n - nMin);
        rate += modulus * (Math.abs(m * orbit.omegaPhi) + Math.abs(n * orbit.omegaR));
      }
    }
    this.orbit = orbit;
    this.rows = rows;
    this.rms = Math.sqrt(squares);
    this.turns = turns;
    this.rate = rate;
  }

  /** A bound on the rounding of the sum at a time. The phases are reduced exactly, but `u` is uncertain by half an ulp. */
  rounding(u: number): number {
    return Number.EPSILON * (4 * this.turns + (this.rate * roundedSpan(this.orbit, u)) / 2);
  }

  /** The sum at each of the times, which it checks. */
  sample(times: ArrayLike<number>): ComplexArray {
    const u = numberList("u", times, TIME);
    const [re, im] = [new Float64Array(u.length), new Float64Array(u.length)];
    const size = 2 * Math.min(BLOCK_SIZE, u.length + 1);
    const [turns, sums] = [new Float64Array(size), new Float64Array(size)];
    for (let first = 0; first < u.length; first += BLOCK_SIZE) {
      const states = Array.from(u.subarray(first, first + BLOCK_SIZE), (time) => periodicState(this.orbit, time));
      states.forEach(({ meanAnomaly }, k) => {
        turns[2 * k] = Math.cos(meanAnomaly);
        turns[2 * k + 1] = -Math.sin(meanAnomaly);
      });
      for (const { m, nMin, terms } of this.rows) {
        horner(terms, turns, 2 * states.length, sums);
        for (let k = 0; k < states.length; k++) {
          const phase = m * states[k].meanAzimuth + nMin * states[k].meanAnomaly;
          const cos = Math.cos(phase);
          const sin = Math.sin(phase);
          re[first + k] += cos * sums[2 * k] + sin * sums[2 * k + 1];
          im[first + k] += cos * sums[2 * k + 1] - sin * sums[2 * k];
        }
      }
    }
    return { re, im };
  }
}
