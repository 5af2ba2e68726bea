import { type BoundOrbit, boundOrbit } from "@emri/geodesic";
import type { RadiationOptions } from "./radiation-settings.ts";
import { type Shell, type ShellTask, solveShell } from "./solve-shell.ts";

/** Tasks that can be solved in any order, or at once. They ascend in $l$, and so in cost. */
export interface Batch {
  readonly tasks: readonly ShellTask[];
  /** The last multipole, as far as it can be foreseen. */
  readonly lMax: number;
}

/**
 * A computation that hands out batches, and is given the shells of each in the order of its tasks. What it asks for
 * depends only on what it was given, so the result has the same bits wherever and whenever the tasks were solved.
 */
export type Plan<Result> = Generator<Batch, Result, readonly Shell[]>;

/** Carries out a plan for an orbit, one task after another. */
export function runPlan<Result>(orbit: BoundOrbit, plan: Plan<Result>, options: RadiationOptions): Result {
  let current = orbit;
  let step = plan.next();
  while (!step.done) {
    const { tasks, lMax } = step.value;
    const shells = tasks.map((task) => {
      if (task.e !== current.e) current = boundOrbit({ p: task.p, e: task.e });
      const shell = solveShell(task, current);
      options.onProgress?.({ l: task.l, lMax });
      return shell;
    });
    step = plan.next(shells);
  }
  return step.value;
}
