import type { BoundOrbit } from "@emri/geodesic";
import { ConvergenceError } from "@emri/math";
import { HarmonicSolver } from "../sum/harmonic-solver.ts";
import type { SourceProblem } from "../sum/problem.ts";
import { MAX_HARMONIC } from "../sum/spectrum.ts";
import { spectrumShape } from "../sum/tail.ts";
import { Windows } from "../sum/windows.ts";
import { type Measure, powerOf, type Sides, weightOf } from "./measure.ts";
import { accumulate, Remainder } from "./remainder.ts";
import { waveAmplitudes, waveSource } from "./wave-source.ts";

/** The parts of a band's allowance for each end of the sum, and for the errors of its terms. */
const END_SHARE = 0.35;
const TERM_SHARE = 0.2;
/** The error of an amplitude is taken to be this many times the solver's estimate. */
const SAFETY = 4;
/** No harmonic is solved more roughly than this, relative to the integral of its integrand's modulus. */
const ROUGHEST = 1e-3;

/** The harmonics of one $(l, m)$ that have $\omega > 0$, as plain data. Those with $\omega < 0$ mirror the band $-m$. */
export interface Band {
  readonly m: number;
  /** The first $n$. The rest follow without a gap. */
  readonly nMin: number;
  /** For each harmonic: the real and imaginary parts of $r h_{lm}$ at infinity, and its modulus at the horizon. */
  readonly waves: Float64Array;
  /** The $n$ of the largest harmonic. */
  readonly peak: number;
  /** The sum of the harmonics' sizes, and its error, which covers those left out. */
  readonly size: Sides;
  readonly error: Sides;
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
}

/** Solves the harmonics of a band one by one, each only as well as its size deserves. */
class BandSum {
  readonly size: Sides = [0, 0];
  readonly error: Sides = [0, 0];
  peak: number;
  private readonly task: BandTask;
  private readonly problem: SourceProblem;
  private readonly solver: HarmonicSolver;
  /** The rough number of harmonics that share the allowance. */
  private readonly width: number;
  /** The sizes of the last harmonic, less its noise. */
  private readonly signal: Sides = [0, 0];
  private largest = 0;

  constructor(orbit: BoundOrbit, task: BandTask, spread: number) {
    this.task = task;
    this.peak = task.start;
    this.problem = waveSource(orbit, task.l, task.m);
    this.solver = new HarmonicSolver(this.problem, new Windows(orbit, task.l, Infinity), {
      precision: 0,
      extraRungs: 0,
    });
    this.width = 4 + 4 * spread * Math.sqrt(task.l);
  }

  /** Takes a rough look at harmonic `n`, to learn how much care it needs. */
  prepare(n: number): void {
    this.solver.turnRound();
    this.solver.precision = ROUGHEST;
    this.solve(n, undefined);
    this.solver.turnRound();
  }

  /** Appends to `waves` the harmonics from `first` on, `step` apart and none below `lowest`, until the rest are small. */
  run(first: number, step: number, lowest: number, block: number, waves: number[]): void {
    const remainder = new Remainder(block);
    for (let n = first; n >= lowest; n += step) {
      if (n > MAX_HARMONIC) {
        throw new ConvergenceError(`l = ${this.task.l}, m = ${this.task.m} needs harmonics past |n| = ${MAX_HARMONIC}`);
      }
      this.solve(n, waves);
      if (remainder.add(this.signal) > END_SHARE * this.task.allowed) continue;
      accumulate(this.error, remainder.estimate);
      break;
    }
  }

  /** Solves a harmonic, counts it if there are `waves` to append it to, and sets the precision for its neighbour. */
  solve(n: number, waves: number[] | undefined): void {
    const { solver, problem } = this;
    const { l, m, measure, allowed } = this.task;
    const squared = powerOf(measure) === 2;
    solver.solve(n);
    const { plus, minus } = waveAmplitudes(problem, solver);
    const share = (TERM_SHARE * allowed) / this.width;
    let precision = ROUGHEST;
    for (let side = 0; side < 2; side++) {
      const { re, im, error: noise } = side === 0 ? plus : minus;
      const weight = weightOf(measure, problem.orbit, l, m, n, side);
      const modulus = Math.sqrt(re * re + im * im);
      const error = SAFETY * noise;
      const signal = Math.max(0, modulus - error);
      // In a dip of the spectrum, the next harmonic is larger than this one.
      const nearby = squared ? Math.max(modulus, Math.sqrt(this.signal[side] / weight)) : 0;
      const affordable = share / weight / (squared ? 2 * nearby + 3 * Math.sqrt(share / weight) : 1);
      if (affordable * solver.reached < precision * noise) precision = (affordable * solver.reached) / noise;
      this.signal[side] = weight * (squared ? signal * signal : signal);
      if (waves === undefined) continue;
      this.size[side] += this.signal[side];
      this.error[side] += weight * error * (squared ? 2 * modulus + error : 1);
    }
    solver.precision = precision;
    if (waves === undefined) return;
    waves.push(plus.re, plus.im, Math.sqrt(minus.re * minus.re + minus.im * minus.im));
    if (this.signal[0] > this.largest) [this.largest, this.peak] = [this.signal[0], n];
  }
}

/** Sums a band outward from near its peak, until what is left at each end is within the allowance or is noise. */
export function solveBand(orbit: BoundOrbit, task: BandTask): Band {
  const { m } = task;
  const { block, spread } = spectrumShape(orbit, m);
  const sum = new BandSum(orbit, task, spread);
  const upper: number[] = [];
  const lower: number[] = [];
  let start = 0;
  if (orbit.e === 0) sum.solve(0, upper);
  else {
    let lowest = Math.ceil((-m * orbit.omegaPhi) / orbit.omegaR) - 1;
    while (m * orbit.omegaPhi + lowest * orbit.omegaR <= 0) lowest++;
    start = Math.max(task.start, lowest);
    sum.prepare(start);
    sum.run(start, 1, lowest, block, upper);
    if (start > lowest) sum.prepare(start - 1);
    sum.run(start - 1, -1, lowest, block, lower);
  }
  const waves = new Float64Array(lower.length + upper.length);
  for (let k = 0; k < lower.length; k++) waves[lower.length - 3 - k + 2 * (k % 3)] = lower[k];
  waves.set(upper, lower.length);
  return { m, nMin: start - lower.length / 3, waves, peak: sum.peak, size: sum.size, error: sum.error };
}
