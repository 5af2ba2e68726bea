import { TaylorSegments } from "@emri/ode/internal";
import { BoundarySeries } from "./boundary-series.ts";
import { FreeParts } from "./free-parts.ts";
import { type Boundary, RadialEquations, type RadialSystem } from "./radial-system.ts";
import { powerOfTwo, type RadialTrack } from "./radial-track.ts";

/** Evaluates the solutions that a {@link RadialTrack} records, expanding again only the steps that hold a point. */
export class RadialReader {
  private readonly free: FreeParts;
  private readonly sign: number;
  private readonly equations: RadialEquations;
  private readonly series: BoundarySeries;
  private readonly segments: TaylorSegments;
  private readonly state: Float64Array;

  constructor(system: RadialSystem, boundary: Boundary) {
    this.free = new FreeParts(system);
    this.sign = boundary === "in" ? 1 : -1;
    this.equations = new RadialEquations(system);
    this.series = new BoundarySeries(system, boundary);
    this.segments = new TaylorSegments(system.series.length);
    this.state = new Float64Array(4 * system.series.length);
  }

  /**
   * Writes the state at `heights[j]` to `out`, as entry j, for `first` ≤ j < `end`.
   * The heights ascend, and lie between the boundary and the end of the march.
   */
  evaluate(track: RadialTrack, heights: Float64Array, first: number, end: number, out: Float64Array): void {
    const { sign, state, segments, equations } = this;
    const { checkpoints } = track;
    const stride = state.length + 2;
    // Go the way of the march: j is the next point, and `stop` the one after the last.
    let j = sign > 0 ? first : end - 1;
    const stop = sign > 0 ? end : first - 1;
    if (j !== stop && sign * (heights[j] - checkpoints[0]) < 0) {
      this.series.expand(track.omega, checkpoints[0], track.boundaryTolerance);
      for (; j !== stop && sign * (heights[j] - checkpoints[0]) < 0; j += sign) {
        this.series.evaluate(heights[j], track.exponent, out, j * state.length);
        if (sign < 0) this.free.apply(track.offsets, out, j * state.length);
      }
    }
    equations.tolerance = track.tolerance;
    equations.setFrequency(track.omega);
    for (let at = 0; j !== stop && at + stride < checkpoints.length; at += stride) {
      const start = j;
      const reach = checkpoints[at + stride];
      while (j !== stop && sign * (heights[j] - reach) <= 0) j += sign;
      if (j === start) continue;
      for (let k = 0; k < state.length; k++) state[k] = checkpoints[at + 2 + k];
      segments.count = 0;
      segments.advance(equations, checkpoints[at], reach - checkpoints[at], state);
      const factor = powerOfTwo(checkpoints[at + 1] - track.exponent);
      segments.evaluate(0, heights, sign > 0 ? start : j + 1, sign > 0 ? j : start + 1, factor, out);
    }
    if (j !== stop) throw new RangeError(`r = ${heights[j] + 2} lies beyond the end of the radial solution`);
  }
}
