import type { Problem, SolvedHarmonic } from "../problem.ts";
import type { Reading } from "./probe.ts";
import { type Tail, tailBeyond } from "./tail.ts";
import { inwardTransmission, outwardTransmission } from "./transmission.ts";

/**
 * A radius's own last terms may lie in a dip. So it is taken to miss at least these parts of the tail that is carried
 * to it from a turning point, or else of the tail at the radius that its window serves worst. Both were chosen
 * by trial, and the survey of `npm run -s verify -- --full` checks that no error is understated with them.
 */
const CARRIED_SHARE = 0.4;
const WORST_SHARE = 0.1;

/** The harmonics of one sign, outward from n = 0. */
export interface SpectrumEnd extends Tail {
  readonly harmonics: readonly SolvedHarmonic[];
  /** For each window, the number of harmonics after which its terms are only noise, which is better left out. */
  readonly counts: readonly number[];
  /** What this end leaves out at a radius and under a window, given what the radius's own last terms suggest. */
  leftOut(r: number, window: number, own: number): number;
}

/** A loop and not `findLastIndex`, whose callback V8 would compile anew for mode after mode. */
function lastWithSignal(readings: readonly Reading[], window: number): number {
  let last = readings.length - 1;
  while (last >= 0 && !(readings[last].signal[window] > 0)) last--;
  return last;
}

/**
 * Works out, from the probe's readings of its harmonics, how far each window's sum goes and what it leaves out.
 * No sum is shorter than `wanted`, and `step` is the sign of n.
 */
export function spectrumEnd(
  { orbit, system }: Problem,
  harmonics: readonly SolvedHarmonic[],
  readings: readonly Reading[],
  { block, ratio }: Tail,
  wanted: number,
  step: number,
): SpectrumEnd {
  // A reading has an entry for each window from 0 to `last`, and then two for the turning points.
  const last = readings[0].signal.length - 3;
  const counts = Array.from({ length: last + 1 }, (_, window) => {
    const lastSignal = lastWithSignal(readings, window);
    return Math.min(harmonics.length, Math.max(lastSignal + 1 + block, wanted));
  });
  const tails = [...counts, counts[0], counts[last]].map((count, window) => {
    const sum = (from: number, to: number): number =>
      readings.slice(Math.max(0, from), Math.max(0, to)).reduce((total, { signal }) => total + signal[window], 0);
    const before = count < harmonics.length ? 0 : sum(count - 2 * block, count - block);
    return tailBeyond(sum(count - block, count), before, { block, ratio }) + readings[count - 1].noise[window];
  });
  const beyond = (window: number) => (blocks: number) =>
    harmonics[counts[window] - 1].omega + step * blocks * block * orbit.omegaR;
  const inward = inwardTransmission(system.l, orbit.rMin, beyond(0), ratio);
  const outward = outwardTransmission(system.l, orbit.rMax, beyond(last), ratio);
  const leftOut = (r: number, window: number, suggested: number): number => {
    // A sum that has reached its noise has no tail to follow.
    const own = counts[window] < harmonics.length ? 0 : suggested;
    if (window === 0 ? r <= orbit.rMin : window === last && r >= orbit.rMax) {
      const carried = window === 0 ? tails[last + 1] * inward(r) : tails[last + 2] * outward(r);
      return Math.max(Math.min(own, tails[window] + carried), CARRIED_SHARE * carried);
    }
    return Math.min(tails[window], Math.max(own, WORST_SHARE * tails[window]));
  };
  return { harmonics, counts, block, ratio, leftOut };
}
