import { type Plan, type Shell, type ShellTask, solveShell } from "@emri/rwz-ehs/internal";
import { type Flag, group } from "./args/flag.ts";
import { lMaxFlag, SOLVER, toleranceFlag } from "./args/shared-flags.ts";
import { shellSeconds } from "./cost.ts";
import { sharedOrbit } from "./orbit.ts";
import type { Task } from "./threads/task.ts";
import { totalSeconds } from "./threads/threads.ts";
import { type Means, solvePlan } from "./work.ts";

/** The flags of a sum over multipoles, whose tolerance is relative to `reference`. */
export function radiationFlags(reference: string): Flag[] {
  const help = "sum only l ≤ N, with higher l no error (default: as many as the tolerance needs)";
  return group(SOLVER, toleranceFlag(reference), lMaxFlag(help));
}

/** Solves the radiation in one multipole. */
export const SHELL: Task<ShellTask, Shell> = {
  name: "shell",
  run: (shell) => solveShell(shell, sharedOrbit(shell)),
  seconds: (shell) => shellSeconds(shell, shell.l, shell.measure.kind === "flux" ? "flux" : "strain"),
};

/** Carries out a sum over multipoles, with each batch shared among the threads. */
export function solveShells<Value>(plan: Plan<Value>, means: Means): Promise<Value> {
  return solvePlan(SHELL, plan, means, ({ tasks, lMax }) => {
    const last = tasks[tasks.length - 1];
    const later = Array.from({ length: lMax - last.l }, (_, k) => ({ ...last, l: lMax - k }));
    return { done: tasks[0].l - 1, total: lMax, unit: "multipoles", laterSeconds: totalSeconds(SHELL, later) };
  });
}
