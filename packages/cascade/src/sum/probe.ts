import { type Station, TermReader } from "../map/term-reader.ts";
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
  private readonly heights: Float64Array;
  private readonly stations: Station[];
  private readonly variances: Float64Array;
  private readonly term: TermReader;

  constructor(problem: ModeProblem, windows: Windows) {
    this.heights = Float64Array.from({ length: windows.last + 1 }, (_, k) => windows.centre(k) - 2);
    this.stations = [...this.heights.keys()].flatMap((index) =>
      [false, true].map((outer) => ({ index, window: windows.beside(index, outer) })),
    );
    this.variances = new Float64Array(this.stations.length);
    this.term = new TermReader(problem, viewOf(problem, measuredPart(problem.kind.map)), this.heights);
  }

  /** Measures the harmonic that the solver has just solved. */
  read(solver: HarmonicSolver, harmonic: SolvedHarmonic): Reading {
    const { heights, term } = this;
    const signal = new Array<number>(heights.length + 2).fill(0);
    const noise = signal.slice();
    solver.inward.evaluate(heights, heights.length, term.inward);
    solver.upward.evaluate(heights, heights.length, term.upward);
    term.setHarmonic(harmonic);
    for (let k = 0; k < this.stations.length; k++) {
      const station = this.stations[k];
      term.load(station);
      const size = term.measure(station, term.values, 0);
      this.variances[k] += term.variance;
      signal[station.window] = Math.max(signal[station.window], signalOf(size, term.variance));
      noise[station.window] = Math.max(noise[station.window], Math.sqrt(term.variance));
      if (k > 0 && k < this.stations.length - 1) continue;
      // The first and the last station are those at which nothing cancels, and have readings of their own.
      const edge = heights.length + Math.sign(k);
      signal[edge] = signalOf(size, term.variance);
      noise[edge] = Math.sqrt(term.variance);
    }
    return { signal, noise };
  }

  /** The largest noise in the sum of all harmonics so far. */
  totalNoise(): number {
    return Math.sqrt(Math.max(...this.variances));
  }
}
