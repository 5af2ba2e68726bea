import { ConvergenceError } from "@emri/math";
import { TaylorSegments } from "@emri/ode/internal";
import { BoundarySeries } from "./boundary-series.ts";
import { FreeParts } from "./free-parts.ts";
import { type Boundary, RadialEquations, type RadialSystem } from "./radial-system.ts";
import { powerOfTwo, type RadialTrack } from "./radial-track.ts";

/** The most steps in one march. Each covers 0.4 of a wavelength or more. */
const MAX_STEPS = 200_000;

/** The most that slack may lengthen a step by. It only affects speed. */
const MAX_STRETCH = 3;

/** A driven function has no static series, so this stands for $\omega = 0$. Then $\omega r$ is rounding at any radius allowed. */
const NEARLY_STATIC = 1e-31;

/** The accurate steps start this far before the range, so that no rough one is read at its very end. It exceeds rounding. */
const MARGIN = 1e-9;

/** A solution that outgrows this power of two is scaled down by it, so that products of several still fit a double. */
const RESCALE_EXPONENT = 100;
const RESCALE = 2 ** RESCALE_EXPONENT;

/** Where a Taylor series is cut. A long step's largest term is many times its sum. */
function toleranceFor(slack: number): number {
  return Number.EPSILON * (0.5 + (slack - 1) / 25);
}

/**
 * Marches the `in` or `up` solutions of a system from their boundary across a range of heights $r - 2$, by Taylor
 * series. Both grow in the direction of the march, which makes it stable. One object serves many frequencies in turn.
 */
export class RadialMarch {
  /** The solutions of unit amplitude are $2^\text{exponent}$ times what {@link evaluate} gives. */
  exponent = 0;
  /** The number of steps of the last march. */
  steps = 0;
  /** The {@link FreeParts} that the last march took from its boundary series. */
  readonly offsets: number[];
  private readonly system: RadialSystem;
  private readonly boundary: Boundary;
  private readonly dense: boolean;
  private readonly equations: RadialEquations;
  private readonly series: BoundarySeries;
  private readonly segments: TaylorSegments;
  private readonly state: Float64Array;
  private readonly stride: number;
  private checkpoints: Float64Array;
  private readonly free: FreeParts;
  /** Whether a function is still driven at $\omega = 0$, or falls at another rate than the rest. */
  private readonly drivenAtRest: boolean;
  private omega = 0;

  /** Without `dense` output, which takes most of the memory, only the {@link track} can be read. */
  constructor(system: RadialSystem, boundary: Boundary, { dense = true }: { dense?: boolean } = {}) {
    const size = system.series.length;
    this.dense = dense;
    this.system = system;
    this.boundary = boundary;
    this.equations = new RadialEquations(system);
    this.series = new BoundarySeries(system, boundary);
    this.segments = new TaylorSegments(size);
    this.state = new Float64Array(4 * size);
    this.stride = 2 + 4 * size;
    this.checkpoints = new Float64Array(64 * this.stride);
    this.free = new FreeParts(system);
    this.offsets = new Array<number>(2 * system.functions.length ** 2).fill(0);
    this.drivenAtRest = system.series.some(
      ({ l, drives }) => l !== system.l || drives.some(({ power }) => power === 0),
    );
  }

  /**
   * Solves from the boundary until the heights from `low` to `high` are covered.
   * The error may exceed rounding by the factor `slack`, which buys fewer terms and longer steps. On the way to
   * those heights it may do so by `approachSlack`.
   */
  solve(frequency: number, low: number, high: number, slack = 1, approachSlack: number = slack): void {
    const omega = frequency === 0 && this.drivenAtRest ? NEARLY_STATIC : frequency;
    const { equations, series, segments, state } = this;
    const sign = this.boundary === "in" ? 1 : -1;
    const margin = low < high ? MARGIN : 0;
    const near = sign > 0 ? low * (1 - margin) : high * (1 + margin);
    const far = sign > 0 ? high : low;
    this.omega = omega;
    equations.setFrequency(omega);
    series.start(omega, near, approachSlack);
    const stretch = Math.min(MAX_STRETCH, 1 + 0.2 * Math.log(approachSlack));
    series.evaluate(series.height, series.exponent, state, 0);
    segments.count = 0;
    let height = series.height;
    let exponent = series.exponent;
    for (this.steps = 0; ; this.steps++) {
      if (Math.abs(state[0]) + Math.abs(state[1]) > RESCALE) {
        for (let k = 0; k < state.length; k++) state[k] /= RESCALE;
        exponent += RESCALE_EXPONENT;
      }
      if (sign < 0) this.free.remove(state, this.steps);
      this.record(height, exponent);
      if (sign * (height - far) >= 0) break;
      if (this.steps === MAX_STEPS) {
        throw new ConvergenceError(`r = ${far + 2} is more than ${MAX_STEPS} steps away at omega = ${omega}`);
      }
      // Within the range, short steps make short series to evaluate.
      const approaching = sign * (height - near) < 0;
      let next = height + sign * this.stepSize(height, approaching ? stretch : 1);
      const rough = approaching && approachSlack > slack;
      if (rough && sign * (next - near) > 0) next = near;
      equations.tolerance = toleranceFor(rough ? approachSlack : slack);
      segments.advance(equations, height, next - height, state);
      if (!this.dense || sign * (next - near) < 0 || (rough && low < high)) segments.count--;
      height = next;
    }
    equations.tolerance = toleranceFor(slack);
    if (sign < 0 && this.system.functions.length > 1) this.settleFreeParts();
    this.exponent = this.checkpoints[(this.steps - ((segments.count + 1) >> 1)) * this.stride + 1];
  }

  /** Writes the states at `count` ascending heights, all within the range solved for, to `out`. */
  evaluate(heights: Float64Array, count: number, out: Float64Array): void {
    const { segments, checkpoints, stride } = this;
    const outward = this.boundary === "in";
    for (let k = 0, first = 0; k < segments.count; k++) {
      const segment = outward ? k : segments.count - 1 - k;
      const at = (this.steps - segments.count + segment) * stride;
      const top = k === segments.count - 1 ? Infinity : checkpoints[outward ? at + stride : at];
      let end = first;
      while (end < count && heights[end] <= top) end++;
      if (end > first) {
        segments.evaluate(segment, heights, first, end, powerOfTwo(checkpoints[at + 1] - this.exponent), out);
      }
      first = end;
    }
  }

  /** A lasting record of the last solution. */
  track(): RadialTrack {
    return {
      omega: this.omega,
      tolerance: this.equations.tolerance,
      boundaryTolerance: this.series.tolerance,
      checkpoints: this.checkpoints.slice(0, (this.steps + 1) * this.stride),
      offsets: this.offsets.slice(),
      exponent: this.exponent,
    };
  }

  /**
   * A step spans at most a third of the radius of convergence, 2.5 radians of phase and 4 e-folds of growth. Each limit
   * keeps a series near 30 terms, and the second keeps its largest term within about three times its sum.
   */
  private stepSize(height: number, stretch: number): number {
    const r = height + 2;
    const f = height / r;
    return Math.min(
      height / 3,
      (2.5 * stretch * f) / Math.abs(this.omega),
      (4 * stretch * r * Math.sqrt(f)) / this.system.l,
    );
  }

  private record(height: number, exponent: number): void {
    const { state } = this;
    const at = this.steps * this.stride;
    if (at === this.checkpoints.length) {
      const longer = new Float64Array(2 * at);
      longer.set(this.checkpoints);
      this.checkpoints = longer;
    }
    const { checkpoints } = this;
    checkpoints[at] = height;
    checkpoints[at + 1] = exponent;
    for (let k = 0; k < state.length; k++) checkpoints[at + 2 + k] = state[k];
  }

  /** Takes from each step what was removed after it, so that the whole march describes the same solutions. */
  private settleFreeParts(): void {
    const { segments, free, offsets } = this;
    offsets.fill(0);
    for (let step = this.steps; step >= 0; step--) {
      const segment = step - this.steps + segments.count;
      const kept = segment >= 0 && segment < segments.count;
      free.apply(offsets, this.checkpoints, step * this.stride + 2, kept ? segments : undefined, segment);
      free.recall(step, offsets);
    }
  }
}
