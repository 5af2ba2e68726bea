import { ConvergenceError, InputError } from "@emri/math";
import { computeSections } from "../jobs/compute-sections.ts";
import type { Elements } from "../jobs/shared-orbit.ts";
import type { Section } from "../report.ts";
import { attempt, type Outcome, unwrap } from "../threads/outcome.ts";
import type { Routine } from "../threads/routine.ts";
import { type Threads, totalSeconds } from "../threads/threads.ts";
import { jobCost, jobReport, type SweepJob } from "./job.ts";

/** One row to compute. It is plain data, which can be sent to another thread. */
export interface RowTask {
  readonly job: SweepJob;
  readonly orbit: Elements;
}

/**
 * What came of a row, as plain data. A refusal is the solver's answer, and would come again. A `crashed` row met a fault
 * of emri or of the machine, and is worth another try.
 */
export type RowResult =
  { readonly sections: readonly Section[] } | { readonly refused: string; readonly crashed?: true };

/**
 * Computes rows, and gives their results in the same order. It works only a bounded way ahead of its reader. `keep` sees
 * each result before it is given, and as soon as it exists.
 */
export type RunRows = (
  tasks: readonly RowTask[],
  keep: (task: RowTask, result: RowResult) => void,
) => AsyncGenerator<RowResult, void>;

async function computeRow({ job, orbit }: RowTask, threads?: Threads): Promise<Section[]> {
  const sections: Section[] = [];
  const silent = { show() {}, hide() {} };
  for await (const section of computeSections(jobReport(job, orbit, threads).tasks, silent)) sections.push(section);
  return sections;
}

function rowResult(outcome: Outcome<Section[]>): RowResult {
  try {
    return { sections: unwrap(outcome) };
  } catch (error) {
    if (error instanceof InputError || error instanceof ConvergenceError) return { refused: error.message };
    return { refused: `emri failed: ${(error as Error).message}`, crashed: true };
  }
}

/** Computes a whole row in one thread. */
export const ROW: Routine<RowTask, Section[]> = {
  name: "row",
  run: (task) => computeRow(task),
  seconds: ({ job, orbit }) => jobCost(job, orbit).seconds,
  bytes: ({ job, orbit }) => jobCost(job, orbit).bytes,
};

/** The {@link RunRows} that gives each thread whole rows or, if there are too few for that, shares out each row. */
export function runRowsOn(threads: Threads): RunRows {
  return async function* (tasks, keep) {
    if (tasks.length >= (await threads.count())) {
      const outcomes = threads.stream(ROW, tasks, (outcome, task) => keep(task, rowResult(outcome)));
      for await (const outcome of outcomes) yield rowResult(outcome);
      return;
    }
    // Otherwise the first row alone would decide on the pool and its size.
    await threads.poolFor(totalSeconds(ROW, tasks), tasks.length);
    for (const task of tasks) {
      const result = rowResult(await attempt(() => computeRow(task, threads)));
      keep(task, result);
      yield result;
    }
  };
}
