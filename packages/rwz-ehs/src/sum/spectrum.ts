import { HarmonicSolver } from "./harmonic-solver.ts";
import { type ModeProblem, type SolvedHarmonic, Term } from "./problem.ts";
import { type RadialStates, Station } from "./station.ts";
import { spectrumShape, type Tail, TailWatch } from "./tail.ts";
import type { Windows } from "./windows.ts";

/** The largest |n| that is ever solved. */
export const MAX_HARMONIC = 12_000;

/** The harmonics of a mode. */
export interface Spectrum {
  readonly windows: Windows;
  /** The harmonics n = 0, 1, 2, ... and n = -1, -2, ... */
  readonly upper: readonly SolvedHarmonic[];
  readonly lower: readonly SolvedHarmonic[];
  readonly upperTail: Tail;
  readonly lowerTail: Tail;
  /** The most that can be missing because the sum reached {@link MAX_HARMONIC} before it had converged. */
  readonly shortfall: number;
}

/** Measures a harmonic on both sides of the particle, at radii across the libration region. */
class Probe {
  private readonly problem: ModeProblem<string>;
  private readonly heights: Float64Array;
  private readonly stations: Station[];
  private readonly states: RadialStates;
  private readonly term: Term;

  constructor(problem: ModeProblem<string>, windows: Windows) {
    const count = windows.last + 1;
    const size = 4 * problem.system.components.length;
    this.problem = problem;
    this.heights = Float64Array.from({ length: count }, (_, k) => windows.centre(k) - 2);
    this.stations = [...this.heights].flatMap((height, index) =>
      [false, true].map((outer) => new Station(problem.view, windows, index, height, outer)),
    );
    this.states = { inward: new Float64Array(size * count), upward: new Float64Array(size * count), size };
    this.term = new Term(problem.view.names.length);
  }

  /** The largest term, less its noise. */
  signal(solver: HarmonicSolver, harmonic: SolvedHarmonic): number {
    const { heights, states, term } = this;
    solver.inward.evaluate(heights, heights.length, states.inward);
    solver.upward.evaluate(heights, heights.length, states.upward);
    let largest = 0;
    for (const station of this.stations) {
      station.load(term, harmonic, states);
      largest = Math.max(largest, station.measure(term.values, 0, this.problem.view.measured) - term.noise);
    }
    return largest;
  }
}

/** How far to take a {@link Spectrum}. */
export interface SpectrumSettings {
  /** The absolute error that each end of the sum may leave. */
  readonly allowedTail: number;
  /** The relative error that the quadrature may leave. */
  readonly precision: number;
  /** Harmonics that are wanted whatever their size. */
  readonly atLeast: readonly [number, number];
}

/** Solves harmonics outward from n = 0, past the peaks of the spectrum, until what is left is small or is noise. */
export function solveSpectrum(problem: ModeProblem<string>, windows: Windows, settings: SpectrumSettings): Spectrum {
  const shape = spectrumShape(problem.orbit, problem.m);
  const solver = new HarmonicSolver(problem, windows, settings.precision);
  const probe = new Probe(problem, windows);
  let shortfall = 0;

  const solve = (n: number): SolvedHarmonic => {
    solver.solve(n);
    const harmonic = solver.harmonic();
    problem.complete?.(harmonic);
    return harmonic;
  };
  const run = (first: number, step: number, least: number): [SolvedHarmonic[], Tail] => {
    const harmonics: SolvedHarmonic[] = [];
    const watch = new TailWatch(shape.block);
    let tail = Infinity;
    for (let n = first; Math.abs(n) <= MAX_HARMONIC; n += step) {
      harmonics.push(solve(n));
      tail = watch.add(probe.signal(solver, harmonics[harmonics.length - 1]));
      if (step * n >= step * least && tail <= settings.allowedTail) return [harmonics, watch];
    }
    shortfall += Math.min(tail, problem.expectedScale);
    return [harmonics, watch];
  };

  if (problem.orbit.e === 0) {
    const none = { block: 0, ratio: 0 };
    return { windows, upper: [solve(0)], lower: [], upperTail: none, lowerTail: none, shortfall };
  }
  const [upper, upperTail] = run(0, 1, Math.max(shape.highPeak + shape.block, settings.atLeast[1]));
  solver.turnRound();
  const [lower, lowerTail] = run(-1, -1, Math.min(shape.lowPeak - shape.block, settings.atLeast[0]));
  return { windows, upper, lower, upperTail, lowerTail, shortfall };
}
