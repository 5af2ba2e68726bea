import { type Station, type Stretch, TermReader } from "../map/term-reader.ts";
import { measuredPart, viewOf } from "../map/view.ts";
import type { SolvedHarmonic } from "../problem.ts";
import type { HarmonicSolver } from "../quadrature/harmonic-solver.ts";
import type { Windows } from "../quadrature/windows.ts";
import type { ModeProblem } from "./mode-problem.ts";
import { signalOf } from "./tail.ts";

/**
 * The largest term of a harmonic less its noise, and the largest noise: for each window, and then for the inner side at
 * periapsis and the outer side at apoapsis, where nothing cancels.
 */
export interface Reading {
  readonly signal: number[];
  readonly noise: number[];
}

/** Measures harmonics on both sides of the particle, at the radius that each window serves worst. */
export class Probe {
  private readonly windowCount: number;
  private readonly heights: Float64Array;
  private readonly stations: Station[];
  /** The stations that need each solution. */
  private readonly inward: Stretch;
  private readonly upward: Stretch;
  private readonly variances: Float64Array;
  private readonly term: TermReader;

  constructor(problem: ModeProblem, windows: Windows) {
    const places = windows.worstServed();
    const radii = [...new Set(places.map(({ radius }) => radius))];
    this.windowCount = windows.last + 1;
    this.heights = Float64Array.from(radii, (radius) => radius - 2);
    this.stations = places.map(({ radius, window }) => ({ index: radii.indexOf(radius), window }));
    this.inward = [0, places.findLastIndex(({ window }) => window < windows.last) + 1];
    this.upward = [places.findIndex(({ window }) => window > 0), places.length];
    this.variances = new Float64Array(this.stations.length);
    this.term = new TermReader(
      problem,
      viewOf(problem, measuredPart(problem.kind.map)),
      this.heights,
      this.stations,
      Infinity,
    );
  }

  /** Measures the harmonic that the solver has just solved. */
  read(solver: HarmonicSolver, harmonic: SolvedHarmonic): Reading {
    const { heights, term } = this;
    const signal = new Array<number>(this.windowCount + 2).fill(0);
    const noise = signal.slice();
    solver.inward.evaluate(heights, heights.length, term.inward);
    solver.upward.evaluate(heights, heights.length, term.upward);
    const width = (term.values.length / this.stations.length) | 0;
    term.read(harmonic, this.inward, this.upward);
    for (let k = 0; k < this.stations.length; k++) {
      const { window } = this.stations[k];
      const size = term.measure(k, term.values, k * width);
      const variance = term.variances[k];
      this.variances[k] += variance;
      signal[window] = Math.max(signal[window], signalOf(size, variance));
      noise[window] = Math.max(noise[window], Math.sqrt(variance));
      if (k > 0 && k < this.stations.length - 1) continue;
      // The first and the last station are those at which nothing cancels, and have readings of their own.
      const edge = this.windowCount + Math.sign(k);
      signal[edge] = signalOf(size, variance);
      noise[edge] = Math.sqrt(variance);
    }
    return { signal, noise };
  }

  /** The largest noise in the sum of all harmonics so far. */
  totalNoise(): number {
    return Math.sqrt(Math.max(...this.variances));
  }
}
