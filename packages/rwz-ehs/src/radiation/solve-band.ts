import type { Amplitudes } from "@emri/cascade";
import type { HarmonicSolver, Problem } from "@emri/cascade/internal";
import { MAX_HARMONIC, type SpectrumShape, spectrumShape } from "@emri/cascade/internal";
import type { BoundOrbit } from "@emri/geodesic";
import { abs, ConvergenceError } from "@emri/math";
import { type Measure, powerOf, type Sides, weightOf } from "./measure.ts";
import { Remainder } from "./remainder.ts";
import { accumulate, emptyTally, type Tally } from "./tally.ts";
import { waveAmplitudes, waveSource } from "./wave-source.ts";

/** The parts of a band's allowance for each end of the sum, and for the errors of its terms. */
const END_SHARE = 0.35;
const TERM_SHARE = 0.2;
/** The error of an amplitude is taken to be this many times the solver's estimate. */
export const SAFETY = 4;
/** A harmonic whose error is this many times its share is solved again. */
const OVERSHOOT = 4;
/** No harmonic is solved more roughly than this, relative to the integral of its integrand's modulus. */
const ROUGHEST = 1e-3;
/** The forecast admits sums up to `MAX_HARMONIC`, and can be low by half. A sum that it admitted has room to finish. */
const LAST_HARMONIC = 4 * MAX_HARMONIC;

/** The numbers that a band keeps for each harmonic. */
export const WAVE_STRIDE = 6;

/** The harmonics of one $(l, m)$ that have $\omega > 0$, as plain data. Those with $\omega < 0$ mirror the band $-m$. */
export interface Band extends Tally {
  readonly m: number;
  /** The first $n$. The rest follow without a gap. */
  readonly nMin: number;
  /**
   * For each harmonic: the real and imaginary parts of $r h_{lm}$ at infinity, the same at the horizon, and the
   * errors at infinity and at the horizon.
   */
  readonly waves: Float64Array;
  /** The $n$ of the largest harmonic. */
  readonly peak: number;
}

/** Which band to solve, and how well. */
export interface BandTask {
  readonly l: number;
  readonly m: number;
  readonly measure: Measure;
  /** The error allowed on each side, as a size. */
  readonly allowed: number;
  /** An $n$ near the peak. */
  readonly start: number;
  /** Whether the band matters in its own right. Its sum then takes in all the lowest harmonics, and passes the peak. */
  readonly whole?: boolean;
}

/** Solves the harmonics of a band one by one, each only as well as its size deserves. */
class BandSum {
  readonly tally = emptyTally();
  peak: number;
  private readonly task: BandTask;
  private readonly shape: SpectrumShape;
  private readonly problem: Problem;
  private readonly solver: HarmonicSolver;
  private readonly squared: boolean;
  /** The error allowed in one harmonic. */
  private readonly share: number;
  /** The weights of the last harmonic. */
  private readonly weights: Sides = [0, 0];
  /** The sizes of the last harmonic, less its noise. */
  private readonly signal: Sides = [0, 0];
  private largest = 0;
  private firstPrecision = 0;

  constructor(orbit: BoundOrbit, task: BandTask, solver: HarmonicSolver) {
    this.task = task;
    this.shape = spectrumShape(orbit, task.m);
    this.peak = task.start;
    this.problem = waveSource(orbit, task.l, task.m, task.whole);
    this.solver = solver;
    solver.restart(this.problem);
    this.squared = powerOf(task.measure) === 2;
    // The divisor is about the number of harmonics that matter.
    this.share = (TERM_SHARE * task.allowed) / (4 + 4 * this.shape.spread * Math.sqrt(task.l));
  }

  /** Takes a rough look at harmonic `n`, to learn the precision that it and its neighbours need. */
  prepare(n: number): void {
    this.solver.precision = ROUGHEST;
    this.examine(n);
    this.firstPrecision = this.solver.precision;
  }

  /** Appends to `waves` the harmonics from `first` on, `step` apart and none below `lowest`, until the rest are small. */
  run(first: number, step: number, lowest: number, waves: number[]): void {
    const { block, spread, highPeak } = this.shape;
    const remainder = new Remainder(block, this.task.whole);
    this.solver.turnRound();
    this.solver.precision = this.firstPrecision;
    for (let n = first; n >= lowest; n += step) {
      if (n > LAST_HARMONIC) {
        throw new ConvergenceError(
          `l = ${this.task.l}, m = ${this.task.m} needs harmonics past |n| = ${LAST_HARMONIC}`,
        );
      }
      this.solve(n, waves);
      if (step < 0 && this.task.whole) continue;
      // The inward and outward legs of the orbit interfere, up to the frequency of periapsis.
      const hump = step < 0 || n < highPeak ? Math.ceil(2 * spread) : 0;
      if (remainder.add(this.signal, hump) > END_SHARE * this.task.allowed) continue;
      accumulate(this.tally.error, remainder.estimate);
      break;
    }
  }

  /** Solves a harmonic, counts it and appends it to `waves`. */
  solve(n: number, waves: number[]): void {
    const { solver, tally, weights, signal } = this;
    let { plus, minus } = this.examine(n);
    // Near ω = 0 a harmonic can be far larger than the neighbour that set its precision.
    if (solver.excess > 1 && SAFETY * solver.reached > OVERSHOOT * solver.precision) {
      solver.retest();
      ({ plus, minus } = this.examine(n));
    }
    for (let side = 0; side < 2; side++) {
      const amplitude = side === 0 ? plus : minus;
      const modulus = abs(amplitude);
      const clear = Math.max(0, modulus - SAFETY * amplitude.error);
      const slope = weights[side] * (this.squared ? 2 * modulus + SAFETY * amplitude.error : 1);
      const rounding = amplitude.error / solver.excess;
      signal[side] = weights[side] * (this.squared ? clear * clear : clear);
      tally.size[side] += signal[side];
      tally.error[side] += slope * SAFETY * (amplitude.error - rounding);
      tally.variance[side] += (slope * rounding) ** 2;
    }
    waves.push(plus.re, plus.im, minus.re, minus.im, SAFETY * plus.error, SAFETY * minus.error);
    if (signal[0] > this.largest) [this.largest, this.peak] = [signal[0], n];
  }

  /** Solves a harmonic, and sets the solver's precision to that which keeps such a one within its share. */
  private examine(n: number): Amplitudes {
    const { solver, problem, share } = this;
    const { l, m, measure } = this.task;
    solver.solve(n);
    const amplitudes = waveAmplitudes(problem, solver);
    solver.precision = ROUGHEST;
    for (let side = 0; side < 2; side++) {
      const amplitude = side === 0 ? amplitudes.plus : amplitudes.minus;
      const weight = weightOf(measure, problem.orbit, l, m, n, side);
      // In a dip of the spectrum, the next harmonic is larger than this one.
      const nearby = Math.max(abs(amplitude), Math.sqrt(this.signal[side] / weight));
      const affordable = share / weight / (this.squared ? 2 * nearby + 3 * Math.sqrt(share / weight) : 1);
      const precision = (affordable * solver.reached) / amplitude.error;
      if (precision < solver.precision) solver.precision = precision;
      this.weights[side] = weight;
    }
    return amplitudes;
  }
}

/** Sums a band outward from near its peak, until what is left at each end is within the allowance or is noise. */
export function solveBand(orbit: BoundOrbit, task: BandTask, solver: HarmonicSolver): Band {
  const { m } = task;
  const sum = new BandSum(orbit, task, solver);
  const upper: number[] = [];
  const lower: number[] = [];
  let start = 0;
  if (orbit.e === 0) {
    solver.precision = 0;
    sum.solve(0, upper);
  } else {
    // The first n with ω > 0. The quotient is rounded, so ω itself has the last word.
    let lowest = Math.ceil((-m * orbit.omegaPhi) / orbit.omegaR) - 1;
    while (m * orbit.omegaPhi + lowest * orbit.omegaR <= 0) lowest++;
    start = Math.max(task.start, lowest);
    sum.prepare(start);
    sum.run(start, 1, lowest, upper);
    sum.run(start - 1, -1, lowest, lower);
  }
  const waves = new Float64Array(lower.length + upper.length);
  // The lower harmonics came by descending n, so they go in reversed.
  for (let k = 0; k < lower.length; k++) waves[lower.length - WAVE_STRIDE - k + 2 * (k % WAVE_STRIDE)] = lower[k];
  waves.set(upper, lower.length);
  return { m, nMin: start - lower.length / WAVE_STRIDE, waves, peak: sum.peak, ...sum.tally };
}
