import { HarmonicSolver, type Problem, spectrumShape, Windows } from "@emri/cascade/internal";
import { type BoundOrbit, boundOrbit } from "@emri/geodesic";
import type { Measure, Sides } from "./measure.ts";
import { Remainder } from "./remainder.ts";
import { type Band, solveBand } from "./solve-band.ts";
import { accumulate, emptyTally, errorOf, include, type Tally } from "./tally.ts";
import { waveSource } from "./wave-source.ts";

/** Each band may use this part of what is left of its shell's allowance, and the bands that are left out this part. */
const BAND_SHARE = 1 / 6;
const REST_SHARE = 1 / 2;
/** However much of an allowance is used up, this part of it is still shared out. */
const LEAST_LEFT = 1e-2;
/** No sum stops this close to its end: on a wide eccentric orbit, $m = -l$ can far exceed the bands before it. */
const LAST_BANDS = 2;

/** The radiation in one multipole, to be solved. It is plain data, and its result depends on nothing else. */
export interface ShellTask {
  readonly p: number;
  readonly e: number;
  readonly l: number;
  readonly measure: Measure;
  /** The error allowed on each side, as a size. */
  readonly allowed: number;
  /** Rungs of spare quadrature nodes. Ten of them halve the rounding. */
  readonly extraRungs?: number;
}

/** The radiation in one multipole, as plain data. */
export interface Shell extends Tally {
  readonly l: number;
  /** From $m = l$ downward, as far as they matter. */
  readonly bands: readonly Band[];
  /** The bound on the bands that were left out, which is a part of `error`. */
  readonly rest: Sides;
  /** Whether the bands are all that radiate. */
  readonly complete: boolean;
}

/** A solver that the bands of one multipole can share, if their sources have as many amplitudes as this one. */
export function waveSolver(source: Problem, extraRungs: number): HarmonicSolver {
  return new HarmonicSolver(source, new Windows(source.orbit, source.system.l, Infinity), { precision: 0, extraRungs });
}

/**
 * Solves the bands of a multipole, which weaken from $m = l$ to $m = -l$, until the rest cannot matter.
 * Tasks on one orbit run faster if they share an `orbit` object, which keeps its quadrature nodes.
 */
export function solveShell(task: ShellTask, orbit: BoundOrbit = boundOrbit({ p: task.p, e: task.e })): Shell {
  const { l, measure, extraRungs = 0 } = task;
  const circular = orbit.e === 0;
  const bands: Band[] = [];
  const tally = emptyTally();
  const rest: Sides = [0, 0];
  // The two parities alternate, and the even one is the stronger.
  const remainder = new Remainder(2);
  const lowest = circular ? 1 : -l;
  const solver = waveSolver(waveSource(orbit, l, l), extraRungs);
  let start = Math.round(spectrumShape(orbit, l).highPeak);
  for (let m = l; m >= lowest; m--) {
    const left = Math.max(LEAST_LEFT * task.allowed, task.allowed - Math.max(...tally.error));
    const band = solveBand(orbit, { l, m, measure, allowed: BAND_SHARE * left, start }, solver);
    bands.push(band);
    include(tally, band);
    start = band.peak;
    // A circular orbit's modes cost one harmonic each, so all are given in full.
    if (circular || m - lowest <= LAST_BANDS || remainder.add(band.size) > REST_SHARE * left) continue;
    accumulate(rest, remainder.estimate);
    break;
  }
  accumulate(tally.error, rest);
  return { l, bands, rest, complete: bands.length > l - lowest, ...tally };
}

/** The error of the modes $\pm m$ of a shell together, as a size. */
export function modeError({ l, bands, rest, complete }: Shell, m: number): Sides {
  const error: Sides = [0, 0];
  for (const band of bands) if (Math.abs(band.m) === Math.abs(m)) accumulate(error, errorOf(band));
  if (complete || bands.length > l + Math.abs(m)) return error;
  // A single band that was left out can exceed the trend of the rest, but not the last that were solved, noise and all.
  accumulate(error, rest);
  for (const band of bands.slice(-2)) {
    accumulate(error, band.size);
    accumulate(error, errorOf(band));
  }
  return error;
}
