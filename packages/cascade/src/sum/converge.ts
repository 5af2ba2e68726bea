import { earlyTime } from "@emri/geodesic/internal";
import { BASE_ROUNDING } from "../fitted.ts";
import { measuredPart } from "../map/view.ts";
import { plainLoss, Windows } from "../quadrature/windows.ts";
import type { Solution } from "./block-sum.ts";
import type { ModeProblem } from "./mode-problem.ts";
import type { ModeSettings } from "./mode-settings.ts";
import { requireFeasible } from "./require-feasible.ts";
import { NOISE_SAFETY, type Sums, sumOnGrid } from "./sample.ts";
import { solveSpectrum } from "./spectrum.ts";

// These steer the search, and were chosen by trial for speed. A poor value costs time or a warning, but no honesty,
// because the error is measured afterwards. The exceptions say so.

/** The least logarithm of the cancellation that windows aim for. Narrower ones would cost more than they gain. */
export const LEAST_LOSS = 5;
/** Below this tolerance, spare nodes average down the rounding: four times as many for a digit, up to a limit. */
const TIGHT_TOLERANCE = 5e-12;
const MAX_FIRST_RUNGS = 8;
/** A further attempt with more nodes may have at most this product of harmonics and nodes. */
const MAX_RETRY_WORK = 3e7;
/**
 * Further nodes would shrink the estimate but not the error, whose smooth part does not average down. This one guards
 * honesty: a seeded survey found an estimate too low without it, and that case is a test.
 */
const MAX_RUNGS = 24;
/** The part of the tolerance that each end of the sum over n may leave out. */
const TAIL_SHARE = 1 / 20;
/** The part that the quadrature of one harmonic may take, before cancellation. */
const QUADRATURE_SHARE = 1e-4;
/** The same for a mode with an {@link Aim}. It was raised while the force's errors stayed put, and the force's survey checks it. */
const AIMED_QUADRATURE_SHARE = 3e-3;
/** The part that the boundary conditions of one harmonic may take. */
const DRIFT_SHARE = 5e-4;
/** The rounding at the particle, on the side that cancels less, is this much below {@link BASE_ROUNDING}. */
const AIMED_GAIN = 10;
/** The part that rounding in the map of one harmonic may take. A thousand such add up to a fifth of the tolerance. */
const NEGLIGIBLE_SHARE = 1e-3;
/** How often a mode is solved, with more harmonics, more nodes or narrower windows, before it is given up as not converged. */
const MAX_ATTEMPTS = 3;
/** The points of the orbit at which the scale and the error are measured. */
const PHASES = 12;
/** The error may be larger by this factor elsewhere, and after several orbits. */
const MARGIN = 1.5;

/** The relative rounding error of a sum that does not cancel. The rest of the tolerance may go to cancellation. */
function baseRounding({ orbit, m, system: { l } }: ModeProblem): number {
  const whirl = orbit.e === 0 ? 0 : orbit.omegaPhi / orbit.omegaR;
  return (
    BASE_ROUNDING.constant + BASE_ROUNDING.l2 * l * l + (BASE_ROUNDING.whirl * whirl * Math.abs(m)) / Math.max(1, l)
  );
}

/** The measured quantities on both sides of the particle, near the horizon and well outside, at times round an orbit. */
export function roundTheOrbit(solution: Solution): Sums<string> {
  const { orbit, kind } = solution.problem;
  const t = Array.from({ length: orbit.e === 0 ? 1 : PHASES }, (_, k) => earlyTime(orbit, (2 * Math.PI * k) / PHASES));
  return sumOnGrid(solution, measuredPart(kind.map), { t, r: [2.01, 10 * orbit.rMax], atParticle: true }, Infinity);
}

/** For a mode that is wanted only at the particle. Its tolerance is relative to the scale that is expected. */
export interface Aim {
  /** The times at which it is measured. */
  readonly t: readonly number[];
  /** Whether one side is enough at each time, whichever cancels less. */
  readonly oneSide: boolean;
}

/** Solves the harmonics that the tolerance needs, and gives them with their sums round the orbit and the mode's scale. */
export function converge(problem: ModeProblem, settings: ModeSettings, aim?: Aim): [Solution, Sums<string>, number] {
  const { tolerance, nRange: atLeast = [0, 0] } = settings;
  requireFeasible(problem.orbit, settings);
  let loss =
    settings.windows === "off"
      ? Infinity
      : Math.max(LEAST_LOSS, Math.log(((aim ? AIMED_GAIN : 1) * tolerance) / baseRounding(problem)));
  let allowedTail = TAIL_SHARE * tolerance * problem.expectedScale * (problem.kind.tailFactor ?? 1);
  let extraRungs = Math.max(0, Math.min(MAX_FIRST_RUNGS, Math.round(10 * Math.log10(TIGHT_TOLERANCE / tolerance))));
  // For l ≤ 1, conservation laws cancel the leading order of an amplitude, but not that of its errors.
  const cancels = problem.system.l <= 1;
  const share = aim ? AIMED_QUADRATURE_SHARE : cancels ? 0 : QUADRATURE_SHARE;
  for (let attempt = 1; ; attempt++) {
    const windows = new Windows(problem.orbit, problem.growth, loss, aim?.oneSide);
    const presentLoss = Math.min(loss, plainLoss(problem.orbit, problem.growth) / (aim?.oneSide ? 2 : 1));
    const precision = share * tolerance * Math.exp(-presentLoss);
    // Amplitudes from elsewhere would not drift in step with the rest, and a second attempt takes no chances.
    const exact = problem.complete !== undefined || attempt > 1 || cancels;
    const allowedDrift = exact ? 0 : DRIFT_SHARE * tolerance * problem.expectedScale;
    const spectrum = solveSpectrum(problem, windows, { allowedTail, allowedDrift, precision, extraRungs, atLeast });
    const solution = {
      problem,
      spectrum,
      negligible: NEGLIGIBLE_SHARE * tolerance * problem.expectedScale,
      nMin: 0 - spectrum.lower.harmonics.length,
      nMax: spectrum.upper.harmonics.at(-1)?.n ?? 0,
    };
    const sums = aim
      ? sumOnGrid(solution, problem.kind.map, { t: aim.t, atParticle: true }, Infinity)
      : roundTheOrbit(solution);
    const scale = sums.largest > 0 && !aim ? sums.largest : problem.expectedScale;
    const rounding = Math.max(sums.worst.rounding, NOISE_SAFETY * spectrum.noise);
    const excess = (MARGIN * (sums.worst.truncation + rounding)) / (tolerance * scale);
    if (excess <= 1 || attempt === MAX_ATTEMPTS || spectrum.shortfall > 0) return [solution, sums, scale];
    if (sums.worst.truncation > rounding) allowedTail /= 4 * excess;
    else if (settings.windows === "auto" && presentLoss > LEAST_LOSS) {
      loss = Math.max(LEAST_LOSS, presentLoss - Math.log(2 * excess));
    } else {
      // Ten rungs halve the rounding.
      const mostGain = 2 ** ((MAX_RUNGS - extraRungs) / 10);
      if (extraRungs === MAX_RUNGS || excess > MARGIN * mostGain) return [solution, sums, scale];
      extraRungs = Math.min(MAX_RUNGS, extraRungs + Math.ceil(10 * Math.log2(1.25 * excess)));
      const work = (solution.nMax - solution.nMin) ** 2 * 2 ** (extraRungs / 5);
      if (work > MAX_RETRY_WORK) return [solution, sums, scale];
    }
  }
}
