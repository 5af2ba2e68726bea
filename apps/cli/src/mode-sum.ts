// What the commands share that regularise a sum of modes at the particle.

import {
  expectedLMax,
  type ForceMode,
  type ForceTask,
  LEAST_L,
  MOST_L,
  modeSeconds,
  type Plan,
  solveForceMode,
  sumSeconds,
} from "@emri/self-force/internal";
import { type Flag, flag, group, integer } from "./args/flag.ts";
import { SOLVER, type SumFlags, toleranceFlag } from "./args/shared-flags.ts";
import { type Elements, sharedOrbit } from "./orbit.ts";
import { brief } from "./output/numbers.ts";
import type { Section } from "./section.ts";
import type { Task } from "./threads/task.ts";
import { type Means, solvePlan } from "./work.ts";

/** The tolerance of a regularised sum, and any cap on its multipoles. */
export type ModeSumFlags = Pick<SumFlags, "tol" | "lMax">;

/** The {@link ModeSumFlags}, with a default `tolerance` that is relative to `reference`. */
export function modeSumFlags(reference: string, tolerance: number): Flag[] {
  const help = `solve no l above N, from ${LEAST_L} to ${MOST_L}; the rest are still fitted (default: as the tolerance needs)`;
  const cap = flag("--l-max <N>", help, integer({ min: LEAST_L, max: MOST_L }));
  return group(SOLVER, toleranceFlag(reference, tolerance), cap);
}

/** Solves one mode round the orbit. */
export const FORCE_MODE: Task<ForceTask, ForceMode> = {
  name: "force-mode",
  run: (task) => solveForceMode(task, sharedOrbit(task)),
  seconds: (task) => modeSeconds(sharedOrbit(task), task.l),
};

/** The number of modes with m ≥ 0 in the multipoles below `l`. */
const modesBelow = (l: number): number => (l * (l + 1)) / 2;

/** Carries out a regularised sum, with each batch shared among the threads. */
export function solveModeSum<Value>(plan: Plan<Value>, means: Means): Promise<Value> {
  return solvePlan(FORCE_MODE, plan, means, ({ tasks, lMax }) => {
    const last = tasks[tasks.length - 1];
    const laterSeconds = sumSeconds(sharedOrbit(last), last.l + 1, lMax);
    return { done: modesBelow(last.l + 1) - tasks.length, total: modesBelow(lMax + 1), unit: "modes", laterSeconds };
  });
}

/** A guess at the time of a whole sum. */
export function modeSumSeconds(elements: Elements, flags: ModeSumFlags, purpose: ForceTask["purpose"]): number {
  const orbit = sharedOrbit(elements);
  return sumSeconds(orbit, 0, Math.min(flags.lMax ?? MOST_L, expectedLMax(orbit, flags.tol, purpose)));
}

/** The line of a table that says how far a sum went, and how well. */
export function verdictLine({ details, converged }: Section, relativeError: number): string {
  return (
    `l up to ${details.lMax} with the rest fitted, relative error ${brief(relativeError, 2)}, ` +
    `tolerance ${brief(Number(details.tolerance))} ${converged ? "met" : "NOT met"}`
  );
}
