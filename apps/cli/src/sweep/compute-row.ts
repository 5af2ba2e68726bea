import { ConvergenceError, InputError } from "@emri/math";
import { computeSections } from "../jobs/compute-sections.ts";
import type { Section } from "../report.ts";
import { type Elements, jobReport, type SweepJob } from "./job.ts";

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

/** Computes rows, and gives their results in the same order. It works only a bounded way ahead of its reader. */
export type RunRows = (tasks: Iterable<RowTask>) => AsyncGenerator<RowResult, void>;

/** Computes a row. The result depends on the task alone, and it never throws. */
export async function computeRow({ job, orbit }: RowTask): Promise<RowResult> {
  try {
    const sections: Section[] = [];
    const silent = { show() {}, hide() {} };
    for await (const section of computeSections(jobReport(job, orbit).tasks, silent)) sections.push(section);
    return { sections };
  } catch (error) {
    if (error instanceof InputError || error instanceof ConvergenceError) return { refused: error.message };
    return { refused: `emri failed: ${error instanceof Error ? error.message : error}`, crashed: true };
  }
}

/** The {@link RunRows} that works in this thread. */
export async function* runRowsHere(tasks: Iterable<RowTask>): AsyncGenerator<RowResult, void> {
  for (const task of tasks) yield await computeRow(task);
}
