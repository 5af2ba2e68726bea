import type { SolvedHarmonic } from "../problem.ts";
import { HarmonicSolver, type QuadratureSettings } from "../quadrature/harmonic-solver.ts";
import type { Windows } from "../quadrature/windows.ts";
import type { ModeProblem } from "./mode-problem.ts";
import { Probe, type Reading } from "./probe.ts";
import { type SpectrumEnd, spectrumEnd } from "./spectrum-end.ts";
import { spectrumShape, TailWatch } from "./tail.ts";

/** The largest |n| that is ever solved. */
export const MAX_HARMONIC = 12_000;

/** The harmonics of a mode. */
export interface Spectrum {
  readonly windows: Windows;
  /** The harmonics n = 0, 1, 2, ... and n = -1, -2, ... A static part in closed form takes the place of n = 0. */
  readonly upper: SpectrumEnd;
  readonly lower: SpectrumEnd;
  /** The most that can be missing because the sum reached {@link MAX_HARMONIC} before it had converged. */
  readonly shortfall: number;
  /** The largest root-mean-square rounding error in the libration region. */
  readonly noise: number;
}

/** How far to take a {@link Spectrum}. */
export interface SpectrumSettings extends QuadratureSettings {
  /** The absolute error that each end of the sum may leave. */
  readonly allowedTail: number;
  /** The absolute error that each harmonic may have from its boundary conditions. */
  readonly allowedDrift: number;
  /** Harmonics that are wanted whatever their size. */
  readonly atLeast: readonly [number, number];
}

function largestOf(harmonics: readonly SolvedHarmonic[], last: number): number {
  let largest = 0;
  for (let k = harmonics.length - last; k < harmonics.length; k++) largest = Math.max(largest, harmonics[k].size);
  return largest;
}

/** Solves harmonics outward from n = 0, past the peaks of the spectrum, until what is left is small or is noise. */
export function solveSpectrum(problem: ModeProblem, windows: Windows, settings: SpectrumSettings): Spectrum {
  const shape = spectrumShape(problem.orbit, problem.m);
  const solver = new HarmonicSolver(problem, windows, settings);
  let shortfall = 0;

  const solve = (n: number): SolvedHarmonic => {
    solver.solve(n);
    const harmonic = solver.harmonic();
    problem.complete?.(harmonic);
    return harmonic;
  };
  const first = problem.kind.atRest ? 1 : 0;
  if (problem.orbit.e === 0) {
    const harmonics = first ? [] : [{ ...solve(0), size: problem.expectedScale }];
    const upper = { harmonics, counts: [1, 1], block: 0, ratio: 0, leftOut: () => 0 };
    return { windows, upper, lower: { ...upper, harmonics: [], counts: [0, 0] }, shortfall, noise: 0 };
  }

  const probe = new Probe(problem, windows);
  const run = (start: number, step: number, peak: number, wanted: number): SpectrumEnd => {
    const harmonics: SolvedHarmonic[] = [];
    // The nearer the orbit is to a circle, the more steadily its spectrum falls.
    const watch = new TailWatch(shape.block, 1.5 + 10 * problem.orbit.e);
    const readings: Reading[] = [];
    const least = Math.max(step * peak + shape.block, step * wanted);
    for (let n = start; ; n += step) {
      // Past the peak, the next harmonic is hardly larger than the largest of the last few.
      const recent =
        step * (n - peak) > shape.block && harmonics.length > shape.block
          ? largestOf(harmonics, shape.block)
          : problem.expectedScale;
      // A nearly circular orbit is all in n = 0, and keeps the digits that a circular one has.
      solver.allowedDrift = n === 0 ? 0 : settings.allowedDrift / recent;
      const harmonic = solve(n);
      const reading = probe.read(solver, harmonic);
      harmonic.size = Math.max(
        ...[-1, -2].map((edge) => (reading.signal.at(edge) ?? 0) + 5 * (reading.noise.at(edge) ?? 0)),
      );
      harmonics.push(harmonic);
      readings.push(reading);
      const tail = watch.add(Math.max(...reading.signal));
      if (step * n >= least && tail <= settings.allowedTail) break;
      if (step * n < MAX_HARMONIC) continue;
      shortfall += Math.min(tail, problem.expectedScale);
      break;
    }
    // At high l a peak can hide under the noise term by term, and yet add up to a pulse. So no sum stops short of it.
    const kept = Math.max(step * (wanted - start), Math.ceil(step * (peak - start)) + watch.block) + 1;
    return spectrumEnd(problem, harmonics, readings, watch, kept, step);
  };

  const upper = run(first, 1, shape.highPeak, settings.atLeast[1]);
  solver.turnRound();
  const lower = run(-1, -1, shape.lowPeak, settings.atLeast[0]);
  return { windows, upper, lower, shortfall, noise: probe.totalNoise() };
}
