import type { HarmonicSolver } from "./harmonic-solver.ts";
import { type ModeProblem, type SolvedHarmonic, Term } from "./problem.ts";
import { type RadialStates, Station } from "./station.ts";
import { signalOf } from "./tail.ts";
import type { Windows } from "./windows.ts";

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
  private readonly problem: ModeProblem<string>;
  private readonly heights: Float64Array;
  private readonly stations: Station[];
  private readonly variances: Float64Array;
  private readonly states: RadialStates;
  private readonly term: Term;

  constructor(problem: ModeProblem<string>, windows: Windows) {
    const count = windows.last + 1;
    const size = 4 * problem.system.components.length;
    this.problem = problem;
    this.heights = Float64Array.from({ length: count }, (_, k) => windows.centre(k) - 2);
    this.stations = [...this.heights].flatMap((height, index) =>
      [false, true].map((outer) => new Station(problem.view, windows, index, height, windows.beside(index, outer))),
    );
    this.variances = new Float64Array(this.stations.length);
    this.states = { inward: new Float64Array(size * count), upward: new Float64Array(size * count), size };
    this.term = new Term(problem.view.names.length);
  }

  /** Measures the harmonic that the solver has just solved. */
  read(solver: HarmonicSolver, harmonic: SolvedHarmonic): Reading {
    const { heights, states, term } = this;
    const signal = new Array<number>(heights.length + 2).fill(0);
    const noise = signal.slice();
    solver.inward.evaluate(heights, heights.length, states.inward);
    solver.upward.evaluate(heights, heights.length, states.upward);
    for (let k = 0; k < this.stations.length; k++) {
      const station = this.stations[k];
      station.load(term, harmonic, states);
      const size = station.measure(term.values, 0, this.problem.view.measured);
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
