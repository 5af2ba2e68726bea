import { InputError } from "@emri/math";
import type { Field, Grid, ModeInfo } from "../field.ts";
import type { Solution } from "./block-sum.ts";
import { createField } from "./create-field.ts";
import type { ModeSettings } from "./mode-settings.ts";
import type { ModeProblem, SolvedHarmonic, View } from "./problem.ts";
import { type Sums, sumOnGrid } from "./sample.ts";
import { MAX_HARMONIC, solveSpectrum } from "./spectrum.ts";
import { spectrumShape } from "./tail.ts";
import { plainLoss, Windows } from "./windows.ts";

/** The relative rounding error of a sum that does not cancel. The rest of the tolerance may go to cancellation. */
const BASE_ROUNDING = 1e-14;
/** The least logarithm of the cancellation that windows aim for. Narrower ones would cost more than they gain. */
const LEAST_LOSS = 3;
/** The part of the tolerance that each end of the sum over n may leave out. */
const TAIL_SHARE = 1 / 20;
/** How often a mode is solved, with narrower windows or more harmonics, before it is given up as not converged. */
const MAX_ATTEMPTS = 3;
/** The points of the orbit at which the scale and the error are measured. */
const PHASES = 12;

/** A solved mode, from which any view of it can be made. */
export interface SolvedMode {
  readonly info: ModeInfo;
  readonly solution: Solution;
  /** The harmonics that are summed, by ascending n. */
  readonly harmonics: readonly SolvedHarmonic[];
  field<Name extends string>(view: View<Name>): Field<Name>;
}

/** Refuses at once a mode that would reach the limit on harmonics only after minutes of work. */
function requireFeasible({ orbit, m, system }: ModeProblem<string>, tolerance: number): void {
  const needed = spectrumShape(orbit, m).spread * (1.5 * system.l - 1.2 * Math.log(tolerance));
  if (needed <= MAX_HARMONIC) return;
  throw new InputError(
    `l = ${system.l}, m = ${m} at p = ${orbit.p}, e = ${orbit.e} needs harmonics up to about ` +
      `|n| = ${Number(needed.toPrecision(2))}, but the limit is ${MAX_HARMONIC}; lower e or l, or raise the tolerance`,
  );
}

/** Says by how much the worst point misses the tolerance, and why. */
function explain(sums: Sums<string>, solution: Solution, settings: ModeSettings, scale: number): string {
  const { index, error, truncation, rounding, phase } = sums.worst;
  const { problem, spectrum, nMin, nMax } = solution;
  const loss = plainLoss(problem.orbit, settings.l);
  let cause = "rounding in double precision";
  if (truncation >= Math.max(rounding, phase)) {
    cause = `truncation of the sum to ${nMin} ≤ n ≤ ${nMax}`;
    if (spectrum.shortfall > 0) cause += ", the limit on harmonics";
  } else if (phase >= rounding) {
    cause = "rounding of the phase, which grows with |t| and with the distance from the orbit";
  } else if (
    spectrum.windows.last === 1 &&
    loss > LEAST_LOSS &&
    settings.windows === "off" &&
    isLibrating(sums, solution)
  ) {
    cause = `cancellation by about ${Math.exp(loss).toExponential(0)} in a sum without windows`;
  }
  return (
    `the error at t = ${sums.t[index]}, r = ${sums.r[index]} is ${(error / scale).toExponential(1)} of the mode's size, ` +
    `above the tolerance of ${settings.tolerance}; the cause is ${cause}`
  );
}

function isLibrating({ r, worst }: Sums<string>, { problem: { orbit } }: Solution): boolean {
  return r[worst.index] > orbit.rMin / 2 && r[worst.index] < 2 * orbit.rMax;
}

/** Both sides of the particle, at times round an orbit. */
function roundTheOrbit({ orbit }: ModeProblem<string>): Grid {
  const length = orbit.e === 0 ? 1 : PHASES;
  return { t: Array.from({ length }, (_, k) => orbit.atAnomaly((2 * Math.PI * k) / PHASES).t), atParticle: true };
}

/** Solves the harmonics that the tolerance needs, and measures the scale and the error at the particle. */
function converge(problem: ModeProblem<string>, settings: ModeSettings): [Solution, Sums<string>, number] {
  const { l, tolerance, nRange: atLeast = [0, 0] } = settings;
  let loss = settings.windows === "off" ? Infinity : Math.max(LEAST_LOSS, Math.log(tolerance / BASE_ROUNDING));
  let allowedTail = TAIL_SHARE * tolerance * problem.expectedScale;
  for (let attempt = 1; ; attempt++) {
    const windows = new Windows(problem.orbit, l, loss);
    const spectrum = solveSpectrum(problem, windows, { allowedTail, precision: 1e-5 * tolerance, atLeast });
    const solution = { problem, spectrum, nMin: 0 - spectrum.lower.length, nMax: spectrum.upper.length - 1 };
    const sums = sumOnGrid(solution, problem.view, roundTheOrbit(problem));
    const scale = sums.largest > 0 ? sums.largest : problem.expectedScale;
    // Half of the tolerance is kept for the points between those of the check.
    const excess = (2 * sums.worst.error) / (tolerance * scale);
    const truncated = sums.worst.truncation > sums.worst.rounding;
    const presentLoss = Math.min(loss, plainLoss(problem.orbit, l));
    const curable = truncated ? spectrum.shortfall === 0 : settings.windows === "auto" && presentLoss > LEAST_LOSS;
    if (excess <= 1 || !curable || attempt === MAX_ATTEMPTS) return [solution, sums, scale];
    if (truncated) allowedTail /= 4 * excess;
    else loss = Math.max(LEAST_LOSS, presentLoss - Math.log(2 * excess));
  }
}

/** Solves a mode by extended solutions. */
export function solveMode(problem: ModeProblem<string>, settings: ModeSettings): SolvedMode {
  const { l, m, tolerance, nRange } = settings;
  requireFeasible(problem, tolerance);
  const [whole, check, scale] = converge(problem, settings);
  const solution = nRange === undefined ? whole : { ...whole, nMin: nRange[0], nMax: nRange[1] };
  const { spectrum, nMin, nMax } = solution;
  const judge = (sums: Sums<string>): { converged: boolean; warning: string | undefined } => {
    const converged = sums.worst.error <= tolerance * scale;
    return { converged, warning: converged ? undefined : explain(sums, solution, settings, scale) };
  };
  const verdict = judge(solution === whole ? check : sumOnGrid(solution, problem.view, roundTheOrbit(problem)));
  return {
    info: { l, m, tolerance, scale, nMin, nMax, windowed: spectrum.windows.last > 1, ...verdict },
    solution,
    harmonics: [...spectrum.lower.toReversed(), ...spectrum.upper].filter(({ n }) => n >= nMin && n <= nMax),
    field: (view) =>
      createField(view.names, tolerance * scale, (grid) => {
        const sums = sumOnGrid(solution, view, grid);
        const { t, r, rStar, outer, particle, error, values } = sums;
        return { t, r, rStar, outer, particle, error, values, ...judge(sums) };
      }),
  };
}
