import { type ForceMode, type ForceTask, solveForceMode } from "../force/solve-force-mode.ts";

/** Solves a task. An error would lose its class between threads, so there is then no mode, and the caller finds out why. */
export default function solve(task: ForceTask): ForceMode | undefined {
  try {
    return solveForceMode(task);
  } catch {
    return undefined;
  }
}
