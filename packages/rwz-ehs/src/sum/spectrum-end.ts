import type { Reading } from "./probe.ts";
import type { SolvedHarmonic, SourceProblem } from "./problem.ts";
import { type Tail, tailBeyond } from "./tail.ts";
import { inwardTransmission, outwardTransmission } from "./transmission.ts";

/** The harmonics of one sign, outward from n = 0. */
export interface SpectrumEnd extends Tail {
  readonly harmonics: readonly SolvedHarmonic[];
  /** For each window, the number of harmonics after which its terms are only noise, which is better left out. */
  readonly counts: readonly number[];
  /** A bound on what this end leaves out at a radius, under a window. */
  bound(r: number, window: number): number;
}

/**
 * Works out, from the probe's readings of its harmonics, how far each window's sum goes and what it leaves out.
 * No sum is shorter than `wanted`, and `step` is the sign of n.
 */
export function spectrumEnd(
  { orbit, system }: SourceProblem,
  harmonics: readonly SolvedHarmonic[],
  readings: readonly Reading[],
  { block, ratio }: Tail,
  wanted: number,
  step: number,
): SpectrumEnd {
  const counts = readings[0].signal.map((_, window) => {
    const lastSignal = readings.findLastIndex(({ signal }) => signal[window] > 0);
    return Math.min(harmonics.length, Math.max(lastSignal + 1 + block, wanted));
  });
  const tails = counts.map((count, window) => {
    const sum = (from: number, to: number): number =>
      readings.slice(Math.max(0, from), Math.max(0, to)).reduce((total, { signal }) => total + signal[window], 0);
    const before = count < harmonics.length ? 0 : sum(count - 2 * block, count - block);
    return tailBeyond(sum(count - block, count), before, { block, ratio }) + readings[count - 1].noise[window];
  });
  const beyond = (window: number) => (blocks: number) =>
    harmonics[counts[window] - 1].omega + step * blocks * block * orbit.omegaR;
  const inward = inwardTransmission(system.l, orbit.rMin, beyond(0), ratio);
  const outward = outwardTransmission(system.l, orbit.rMax, beyond(counts.length - 1), ratio);
  const bound = (r: number, window: number): number =>
    tails[window] * (r < orbit.rMin ? inward(r) : r > orbit.rMax ? outward(r) : 1);
  return { harmonics, counts, block, ratio, bound };
}
