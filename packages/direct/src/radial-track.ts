import { type Boundary, sumSeries, superpose } from "./boundary-series.ts";
import { type CausalBasis, stepOf } from "./causal-basis.ts";
import type { RadialSystem } from "./radial-system.ts";
import { roundingOf, stepBack, type Weights } from "./shell-weights.ts";
import { apply, backSubstitute, norm } from "./small-matrices.ts";
import { type States, TaylorStep } from "./taylor-step.ts";

/** One solution at one radius. */
export interface RadialTerm {
  /** The values and the slopes of the amplitudes. */
  readonly state: States;
  /** The typical error of the weighted amplitudes, from rounding and quadrature. */
  readonly noise: number;
}

/** The field of the source on one side, for one window, kept as its states at the stops of a march. */
export class RadialTrack {
  private readonly system: RadialSystem;
  private readonly omega: number;
  private readonly stops: readonly number[];
  private readonly states: Float64Array;
  private readonly noise: readonly number[];
  /** The same solution as a series, if the track goes back to the boundary. */
  private readonly series: Boundary | undefined;
  /** The step that was last expanded. Neighbouring radii share it. */
  private recent: { readonly stop: number; readonly step: TaylorStep } | undefined;

  /** `sums` are the weights across the libration region. A `whole` track serves back to the boundary as well. */
  constructor(system: RadialSystem, omega: number, basis: CausalBasis, sums: readonly Weights[], whole: boolean) {
    const first = whole ? 0 : basis.first;
    const backwards = sums.toReversed();
    for (let stop = basis.first; stop > first; stop--) {
      backwards.push(stepBack(basis, stop, backwards[backwards.length - 1]));
    }
    const weights = backwards.reverse();
    const length = 4 * system.size;
    this.system = system;
    this.omega = omega;
    this.stops = basis.stops.slice(first);
    this.states = new Float64Array(length * weights.length);
    for (const [k, [field]] of weights.entries()) this.states.set(apply(basis.states[first + k], field), k * length);
    this.noise = weights.map((each, k) => roundingOf(each) + norm(apply(basis.probes[first + k][0].stray, each[0])));
    this.series = whole
      ? superpose(basis.boundary, backSubstitute(basis.triangles[0], weights[0][0].slice()))
      : undefined;
  }

  /** The field at $x = r - 2$. */
  at(x: number): RadialTerm {
    const { stops, series, noise, system } = this;
    if (series && series.direction * (x - series.reach) < 0) {
      return { state: sumSeries(series, x, true), noise: noise[0] };
    }
    const stop = stepOf(stops, 0, x);
    if (this.recent?.stop !== stop) {
      const start = this.states.subarray(4 * system.size * stop, 4 * system.size * (stop + 1));
      this.recent = { stop, step: new TaylorStep(system, this.omega, stops[stop], stops[stop + 1], start) };
    }
    const along = Math.min(Math.max((x - stops[stop]) / (stops[stop + 1] - stops[stop]), 0), 1);
    return { state: this.recent.step.at(x), noise: noise[stop] * (1 - along) + noise[stop + 1] * along };
  }
}
