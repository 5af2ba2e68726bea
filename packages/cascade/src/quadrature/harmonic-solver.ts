import { ConvergenceError } from "@emri/math";
import { memoiseRecent } from "../memoise.ts";
import type { Problem, SolvedHarmonic } from "../problem.ts";
import { RadialMarch } from "../radial/radial-march.ts";
import type { RadialSystem } from "../radial/radial-system.ts";
import { squareAt } from "../radial/radial-track.ts";
import { QuadratureRule } from "./quadrature-rule.ts";
import type { Windows } from "./windows.ts";

/** The most nodes on half an orbit. */
const MAX_NODES = 100_000;

/** The node counts that are tried, each about 15% above the last, and no fewer than six more. */
const LADDER: number[] = [3];
for (let count = 8; count <= MAX_NODES; count = Math.max(count + 6, Math.ceil(1.15 * count))) LADDER.push(count);

/** Two rules agree if they differ by at most this many times their rounding error: five standard deviations. */
const AGREEMENT = 5;
/**
 * Two rules that differ by less than this many times, and hardly less than the two before them, can do no better. Their
 * difference then counts as error, so this only affects speed.
 */
const STAGNATION = 1000;

/**
 * The part of the allowed error that goes to the radial solutions, and the most that this may be, in ulps. A march of a
 * hundred steps then uses a tenth of that error, which is counted.
 */
const RADIAL_SHARE = 0.01;
const MAX_SLACK = 1e10;

/**
 * The ulps that a march gathers in the wave zone, and the magnification of them that the amplitudes' own errors cover.
 * Both were set against a direct solve of even parity on circular orbits, at l = 1 to 6.
 */
const MARCH_ROUNDING = 16;
const COVERED_MAGNIFICATION = 10;

/** A march keeps nothing from one harmonic to the next, so solvers can share it. */
const marchesOf = memoiseRecent((system: RadialSystem) => [
  new RadialMarch(system, "in"),
  new RadialMarch(system, "up"),
]);

/** How much care the quadrature takes. */
export interface QuadratureSettings {
  /** The error allowed, relative to the integral of the integrand's modulus. Rounding puts a floor under it. */
  readonly precision: number;
  /** The rule in use is this many rungs finer than it need be. Five rungs double the nodes, and halve the variance. */
  readonly extraRungs: number;
}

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
  /** The precision that takes effect at the next test of the nodes. It starts as that of the settings. */
  precision: number;
  /** The amplitudes' errors at the last test, relative to the integral of the integrand's modulus. */
  reached: number = Number.EPSILON;
  /**
   * The relative error allowed in the marches on their way to the orbit. It only perturbs the boundary conditions, so
   * cancellation in the sum over n does not magnify it. The caller must count it, as `drift`.
   */
  allowedDrift = 0;
  drift = 0.5;
  private problem: Problem;
  private readonly windows: Windows;
  private readonly settings: QuadratureSettings;
  /** The factor by which the radial solutions may be less accurate than rounding. */
  private slack = 1;
  private readonly coarse: Float64Array;
  private readonly rules: (QuadratureRule | undefined)[] = [];
  private level = 1;
  private firstLevel: number | undefined;
  private n = 0;
  /** The harmonic of the last test, and the length of the stretch that it covers. */
  private tested = 0;
  private stretch = 0;
  /** The factor by which the amplitudes' errors exceeded their rounding at the last test. */
  excess = 1;

  constructor(problem: Problem, windows: Windows, settings: QuadratureSettings) {
    this.problem = problem;
    this.windows = windows;
    this.settings = settings;
    this.precision = settings.precision;
    [this.inward, this.upward] = marchesOf(problem.system);
    this.amplitudes = new Float64Array(6 * problem.system.functions.length * (windows.last + 1));
    this.coarse = this.amplitudes.slice();
  }

  /** Starts afresh on another source for the same orbit and radial system, keeping the tables and the work space. */
  restart(problem: Problem): void {
    this.problem = problem;
    this.level = Math.max(1, (this.firstLevel ?? 1) - 1);
    this.firstLevel = undefined;
    this.retest();
  }

  /** Goes back to the nodes of the first harmonic, to set out in the other direction. */
  turnRound(): void {
    this.level = this.firstLevel ?? this.level;
    this.retest();
  }

  /** Has the next harmonic test the nodes, and so take up a new {@link precision}. */
  retest(): void {
    this.stretch = 0;
  }

  /** Marches the radial solutions of harmonic `n`, and finds its {@link amplitudes}. */
  solve(n: number): void {
    const { amplitudes } = this;
    const { orbit, m, system } = this.problem;
    this.n = n;
    this.omega = m * orbit.omegaPhi + n * orbit.omegaR;
    const due = Math.abs(n - this.tested) >= this.stretch;
    const testing = due && orbit.e > 0;
    if (due) this.slack = Math.max(1, Math.min(MAX_SLACK, (RADIAL_SHARE * this.precision) / Number.EPSILON));
    // A march sets out near |ω| r = 25 + l, where a driven function exceeds the quantities that are made of it.
    const magnification = (1 + 25 / (system.l + 1)) ** system.depth;
    const approachSlack = Math.max(this.slack, Math.min(MAX_SLACK, this.allowedDrift / magnification / Number.EPSILON));
    const rounding = MARCH_ROUNDING * Math.max(0, magnification - COVERED_MAGNIFICATION);
    this.drift = Number.EPSILON * (rounding + (approachSlack > 1 ? approachSlack * magnification : 0));
    this.inward.solve(this.omega, orbit.rMin - 2, orbit.rMax - 2, this.slack, approachSlack);
    this.upward.solve(this.omega, orbit.rMin - 2, orbit.rMax - 2, this.slack, approachSlack);
    if (testing) this.refine();
    const { extraRungs } = this.settings;
    if (!testing || extraRungs > 0) this.integrate(Math.min(this.level + extraRungs, LADDER.length - 1), amplitudes);
    // The errors of the marches are smooth in r, and add a fraction of each amplitude.
    const marching = (this.slack * Number.EPSILON) ** 2 * (4 + this.inward.steps + this.upward.steps);
    for (let at = 0; at < amplitudes.length; at += 3) {
      amplitudes[at + 2] = Math.sqrt((this.excess * amplitudes[at + 2]) ** 2 + marching * squareAt(amplitudes, at));
    }
  }

  /** A lasting record of the last harmonic. */
  harmonic(): SolvedHarmonic {
    const { n, omega, drift } = this;
    return {
      n,
      omega,
      drift,
      size: Number.NaN,
      inward: this.inward.track(),
      upward: this.upward.track(),
      amplitudes: this.amplitudes.slice(),
    };
  }

  /** Climbs the ladder until two neighbouring rules agree, and leaves the amplitudes of the finer. */
  private refine(): void {
    const { amplitudes, coarse } = this;
    let previous = Infinity;
    // On a nearly circular orbit, two rules that do not resolve the harmonic can alias the same line, and so agree.
    while (2 * LADDER[this.level - 1] < Math.abs(this.n) + 3) this.level++;
    this.integrate(this.level - 1, coarse);
    for (;;) {
      this.integrate(this.level, amplitudes);
      const mismatch = this.mismatch();
      // Rounding is about (1 + |n|/8)/sqrt(nodes) ulps of the integral of the modulus.
      const rounding = (Number.EPSILON * (1 + Math.abs(this.n) / 8)) / Math.sqrt(LADDER[this.level]);
      const stagnant = mismatch < STAGNATION && mismatch > previous / 2;
      if (mismatch <= AGREEMENT + this.precision / rounding || stagnant) {
        this.excess = Math.max(1, mismatch / AGREEMENT, ((this.slack - 1) * Number.EPSILON) / rounding);
        this.reached = this.excess * rounding;
        break;
      }
      // Rules that are far from agreeing are several rungs short.
      const climb = mismatch * rounding > 1e-3 ? 3 : 1;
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

  /** The largest difference between the two rules, over its rounding error. */
  private mismatch(): number {
    const { amplitudes, coarse } = this;
    let worst = 0;
    for (let at = 0; at < amplitudes.length; at += 3) {
      const difference = (amplitudes[at] - coarse[at]) ** 2 + (amplitudes[at + 1] - coarse[at + 1]) ** 2;
      const variance = amplitudes[at + 2] ** 2 + coarse[at + 2] ** 2;
      if (variance !== 0) worst = Math.max(worst, difference / variance);
    }
    if (!Number.isFinite(worst)) this.fail("overflows a double");
    return Math.sqrt(worst);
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
    this.rules[level].use(this.problem);
    return this.rules[level];
  }

  private fail(reason: string): never {
    throw new ConvergenceError(
      `the harmonic l = ${this.problem.system.l}, m = ${this.problem.m}, n = ${this.n} ${reason}`,
    );
  }
}
