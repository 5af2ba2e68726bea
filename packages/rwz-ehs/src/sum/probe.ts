import type { HarmonicSolver } from "./harmonic-solver.ts";
import { type ModeProblem, type SolvedHarmonic, Term } from "./problem.ts";
import { type RadialStates, Station } from "./station.ts";
import { signalOf } from "./tail.ts";
import type { Windows } from "./windows.ts";

/** Measures a harmonic on both sides of the particle, at the radius that each window serves worst. */
export class Probe {
  /** The largest noise in the last harmonic. */
  noise = 0;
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

  /** The largest term, less its noise. Each window with a term above its noise gets `mark` in `marks`. */
  signal(solver: HarmonicSolver, harmonic: SolvedHarmonic, marks: number[], mark: number): number {
    const { heights, states, term } = this;
    solver.inward.evaluate(heights, heights.length, states.inward);
    solver.upward.evaluate(heights, heights.length, states.upward);
    let largest = 0;
    this.noise = 0;
    for (let k = 0; k < this.stations.length; k++) {
      const station = this.stations[k];
      station.load(term, harmonic, states);
      this.variances[k] += term.variance;
      const signal = signalOf(station.measure(term.values, 0, this.problem.view.measured), term.variance);
      if (signal > 0) marks[station.window] = mark;
      largest = Math.max(largest, signal);
      this.noise = Math.max(this.noise, Math.sqrt(term.variance));
    }
    return largest;
  }

  /** The largest noise in the sum of all harmonics so far. */
  totalNoise(): number {
    return Math.sqrt(Math.max(...this.variances));
  }
}
