import { ConvergenceError } from "@emri/math";
import { FULL_PRECISION, RadialMarch } from "../radial/radial-march.ts";
import type { SolvedHarmonic, SourceProblem } from "./problem.ts";
import { QuadratureRule } from "./quadrature-rule.ts";
import type { Windows } from "./windows.ts";

/** The most nodes on half an orbit. */
const MAX_NODES = 100_000;

/** The node counts that are tried, each about 15% above the last. */
const LADDER: number[] = [3];
for (let count = 6; count <= MAX_NODES; count = Math.max(count + 3, Math.ceil(1.15 * count))) LADDER.push(count);

/** Two rules that differ by less than this, and hardly less than the two before them, differ by rounding. */
const STAGNATION = 1e-11;

/**
 * Finds the amplitudes of harmonics, one after another and away from the first.
 *
 * Too few nodes give large, plausible and wrong amplitudes, so the count is tested and never guessed: the rule in use
 * must agree with the next coarser one. It then has nodes to spare for a stretch of harmonics, and is tested again.
 */
export class HarmonicSolver {
  /** The amplitudes of the last harmonic, laid out as in {@link SolvedHarmonic}. */
  readonly amplitudes: Float64Array;
  readonly inward: RadialMarch;
  readonly upward: RadialMarch;
  omega = 0.5;
  private readonly problem: SourceProblem;
  private readonly windows: Windows;
  private readonly precision: number;
  private readonly coarse: Float64Array;
  private readonly rules: (QuadratureRule | undefined)[] = [];
  private level = 1;
  private firstLevel: number | undefined;
  private n = 0;
  /** The harmonic of the last test, the length of the stretch that it covers, and the quadrature error that it found. */
  private tested = 0;
  private stretch = 0;
  private quadratureError = 0;

  /** `precision` is the quadrature error allowed, relative to the integral of the integrand's modulus. */
  constructor(problem: SourceProblem, windows: Windows, precision: number) {
    this.problem = problem;
    this.windows = windows;
    this.precision = precision;
    this.inward = new RadialMarch(problem.system, "in");
    this.upward = new RadialMarch(problem.system, "up");
    this.amplitudes = new Float64Array(6 * problem.amplitudeCount * (windows.last + 1));
    this.coarse = this.amplitudes.slice();
  }

  /** Goes back to the nodes of the first harmonic, to set out in the other direction. */
  turnRound(): void {
    this.level = this.firstLevel ?? this.level;
    this.stretch = 0;
  }

  solve(n: number): void {
    const { amplitudes } = this;
    const { orbit, m } = this.problem;
    this.n = n;
    this.omega = m * orbit.omegaPhi + n * orbit.omegaR;
    this.inward.solve(this.omega, orbit.rMin - 2, orbit.rMax - 2, FULL_PRECISION);
    this.upward.solve(this.omega, orbit.rMin - 2, orbit.rMax - 2, FULL_PRECISION);
    const rounding = Number.EPSILON * Math.sqrt(4 + this.problem.system.l + Math.abs(n));
    if (orbit.e === 0 || Math.abs(n - this.tested) < this.stretch) this.integrate(this.level, amplitudes);
    else this.refine(rounding);
    const error = rounding + this.quadratureError;
    for (let at = 2; at < amplitudes.length; at += 3) amplitudes[at] *= error;
  }

  /** A lasting record of the last harmonic. */
  harmonic(): SolvedHarmonic {
    const { n, omega } = this;
    return { n, omega, inward: this.inward.track(), upward: this.upward.track(), amplitudes: this.amplitudes.slice() };
  }

  private refine(rounding: number): void {
    const { amplitudes, coarse } = this;
    let previous = Infinity;
    this.integrate(this.level - 1, coarse);
    for (;;) {
      this.integrate(this.level, amplitudes);
      const mismatch = this.mismatch();
      const stagnant = mismatch < STAGNATION && mismatch > previous / 2;
      if (mismatch <= this.precision + 4 * rounding || stagnant) {
        this.quadratureError = Math.max(0, mismatch - 4 * rounding);
        break;
      }
      // Rules that are far from agreeing are several rungs short.
      const climb = mismatch > 1e-3 ? 3 : 1;
      this.level += climb;
      if (this.level >= LADDER.length) this.fail(`needs more than ${MAX_NODES} quadrature nodes`);
      if (climb === 1) coarse.set(amplitudes);
      else this.integrate(this.level - 1, coarse);
      previous = mismatch;
    }
    // One more harmonic needs at most as many more nodes as the largest slope of the mean anomaly.
    const { count, weight } = this.rule(this.level).nodes;
    this.stretch = (count - LADDER[this.level - 1]) / (count * weight[count - 1]);
    this.tested = this.n;
    this.firstLevel ??= this.level;
  }

  private mismatch(): number {
    const { amplitudes, coarse } = this;
    let worst = 0;
    for (let at = 0; at < amplitudes.length; at += 3) {
      const difference = Math.abs(amplitudes[at] - coarse[at]) + Math.abs(amplitudes[at + 1] - coarse[at + 1]);
      if (difference !== 0) worst = Math.max(worst, difference / (amplitudes[at + 2] + coarse[at + 2]));
    }
    if (!Number.isFinite(worst)) this.fail("overflows a double");
    return worst;
  }

  private integrate(level: number, out: Float64Array): void {
    this.rule(level).integrate(this.n, this.omega, this.inward, this.upward, out);
  }

  private rule(level: number): QuadratureRule {
    this.rules[level] ??= new QuadratureRule(
      this.problem,
      this.windows,
      this.problem.orbit.e === 0 ? 1 : LADDER[level],
    );
    return this.rules[level];
  }

  private fail(reason: string): never {
    throw new ConvergenceError(
      `the harmonic l = ${this.problem.system.l}, m = ${this.problem.m}, n = ${this.n} ${reason}`,
    );
  }
}
