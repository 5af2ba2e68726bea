import { plainLoss } from "../quadrature/windows.ts";
import { advise } from "./advise.ts";
import type { Solution } from "./block-sum.ts";
import { LEAST_LOSS } from "./converge.ts";
import type { ModeSettings } from "./mode-settings.ts";
import type { Sums } from "./sample.ts";

/** Says by how much the worst point misses the tolerance, why, and which tolerance would be met. */
export function explain(sums: Sums<string>, solution: Solution, settings: ModeSettings, scale: number): string {
  const { index, error, truncation, rounding, phase } = sums.worst;
  const { problem, spectrum, nMin, nMax } = solution;
  const loss = plainLoss(problem.orbit, problem.growth);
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
    `above the tolerance of ${settings.tolerance}; the cause is ${cause}; ${advise(error / scale)}`
  );
}

function isLibrating({ r, worst }: Sums<string>, { problem: { orbit } }: Solution): boolean {
  return r[worst.index] > orbit.rMin / 2 && r[worst.index] < 2 * orbit.rMax;
}
