import { type Plan, type Shell, type ShellTask, solveShell } from "@emri/rwz-ehs/internal";
import type { ShowProgress } from "../report.ts";
import type { Routine } from "../threads/routine.ts";
import type { Threads } from "../threads/threads.ts";
import { shellSeconds } from "./cost.ts";
import { sharedOrbit } from "./shared-orbit.ts";

/** Solves the radiation in one multipole. */
export const SHELL: Routine<ShellTask, Shell> = {
  name: "shell",
  run: (task) => solveShell(task, sharedOrbit(task)),
  seconds: (task) => shellSeconds(task, task.l, task.measure.kind),
};

/** Carries out a sum over multipoles, with each batch shared among the threads. */
export async function sharePlan<Result>(plan: Plan<Result>, threads: Threads, show: ShowProgress): Promise<Result> {
  let step = plan.next();
  let failed = false;
  try {
    while (!step.done) {
      const { tasks, lMax } = step.value;
      let done = tasks[0].l - 1;
      step = plan.next(await threads.all(SHELL, tasks, () => failed || show(++done, lMax, "multipoles")));
    }
    return step.value;
  } catch (error) {
    // The rest of the batch is still at work, and must not draw over the message.
    failed = true;
    throw error;
  }
}
