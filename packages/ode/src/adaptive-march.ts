import { ConvergenceError } from "@emri/math";
import { sumError } from "@emri/math/internal";
import { type Derivative, ExtrapolationStep, SUBSTEPS } from "./extrapolation-step.ts";

/** Lower levels can agree by accident, so their error estimates are not trusted. */
const MIN_LEVEL = 2;
const MAX_LEVEL = SUBSTEPS.length - 1;
const MAX_GROWTH = 4;
const MAX_SHRINKAGE = 0.1;
const SAFETY = 0.8;
/** A change this small, relative to the increment, is rounding, which a shorter step would not reduce. */
const ROUNDING = 4 * Number.EPSILON;
/** The calls of the derivative that a step needs to reach each level. */
const COST = SUBSTEPS.map((_, level) => SUBSTEPS.slice(0, level + 1).reduce((sum, count) => sum + count, 1));

/** The checked settings of a march. */
export interface MarchSettings {
  readonly tolerance: number;
  readonly absoluteTolerance: number;
  readonly maxSteps: number;
}

/** A solution carried along in one direction, with control of the step size and the order. */
export class AdaptiveMarch {
  /** The state at the point reached. */
  readonly y: Float64Array;
  /** For each component, the sum of the error estimates of the steps taken. */
  readonly localError: Float64Array;
  steps = 0;
  rejectedSteps = 0;
  private readonly settings: MarchSettings;
  private readonly step: ExtrapolationStep;
  /** The rounding errors of `y`, which are fed into the next step. */
  private readonly carry: Float64Array;
  private x: number;
  private size = Infinity;
  private highestLevel = MAX_LEVEL;

  constructor(derivative: Derivative, start: number, initial: Float64Array, settings: MarchSettings) {
    this.x = start;
    this.y = initial.slice();
    this.localError = new Float64Array(initial.length);
    this.carry = new Float64Array(initial.length);
    this.settings = settings;
    this.step = new ExtrapolationStep(derivative, this.y);
  }

  /** The number of calls of the derivative so far. */
  get evaluations(): number {
    return this.step.evaluations;
  }

  /** Steps to exactly `target`. */
  advanceTo(target: number): void {
    const { maxSteps } = this.settings;
    while (this.x !== target) {
      if (this.steps + this.rejectedSteps >= maxSteps) {
        throw new ConvergenceError(
          `the integration used its maxSteps = ${maxSteps} and stopped at x = ${this.x}, short of ${target}`,
        );
      }
      const planned = this.size;
      const last = Math.abs(target - this.x) <= planned;
      const end = last ? target : this.x + Math.sign(target - this.x) * planned;
      if (!last && planned <= 4 * Number.EPSILON * Math.abs(this.x)) {
        throw new ConvergenceError(
          `the step size fell to rounding at x = ${this.x}: the equation is singular or not finite there`,
        );
      }
      const accepted = this.attempt(end);
      if (accepted) this.steps++;
      else this.rejectedSteps++;
      // A step cut short by an output point says little about the size that is possible.
      if (accepted && last && planned < Infinity && planned > this.size) {
        this.size = planned;
        this.highestLevel = MAX_LEVEL;
      }
    }
  }

  /** Tries one step to `end`, and chooses the size and level with the least work per unit length for the next. */
  private attempt(end: number): boolean {
    const width = end - this.x;
    let best = { level: MIN_LEVEL, factor: 0 };
    let level = 0;
    let accepted = false;
    this.step.begin(this.x);
    for (; level <= this.highestLevel; level++) {
      this.step.refine(level, width);
      if (level < MIN_LEVEL) continue;
      const error = this.scaledError(level);
      const factor = SAFETY * error ** (-1 / (2 * level + 1));
      if (factor / COST[level] > best.factor / COST[best.level]) best = { level, factor };
      accepted = error <= 1;
      if (accepted || error === Infinity) break;
    }
    if (accepted) this.accept(level, end);
    // If the last level was the most economical, the next may be more so, and needs a longer step to show it.
    const raise = accepted && best.level === level && level < MAX_LEVEL;
    const factor = raise ? (best.factor * COST[level + 1]) / COST[level] : best.factor;
    this.size = Math.abs(width) * Math.min(Math.max(factor, MAX_SHRINKAGE), MAX_GROWTH);
    this.highestLevel = Math.min(best.level + (raise ? 2 : 1), MAX_LEVEL);
    return accepted;
  }

  /** The largest ratio of a component's error estimate to its tolerance. It is infinite if anything is not finite. */
  private scaledError(level: number): number {
    const { tolerance, absoluteTolerance } = this.settings;
    const { row, change } = this.step;
    let worst = 0;
    for (let i = 0; i < this.y.length; i++) {
      const size = Math.max(Math.abs(this.y[i]), Math.abs(this.y[i] + row[level][i]));
      const error = change[i] - ROUNDING * Math.abs(row[level][i]);
      if (!Number.isFinite(size + error)) return Infinity;
      if (error > 0) worst = Math.max(worst, error / (absoluteTolerance + tolerance * size));
    }
    return worst;
  }

  private accept(level: number, end: number): void {
    const { y, carry, localError } = this;
    const { row, change } = this.step;
    for (let i = 0; i < y.length; i++) {
      const increment = row[level][i] + carry[i];
      const sum = y[i] + increment;
      carry[i] = sumError(y[i], increment, sum);
      localError[i] += change[i] + Number.EPSILON * (Math.abs(sum) + Math.abs(increment));
      y[i] = sum;
    }
    this.x = end;
  }
}
