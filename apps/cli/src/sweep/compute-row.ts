import { withTimes } from "../args/grid-flags.ts";
import type { Elements } from "../orbit.ts";
import { NO_PROGRESS } from "../output/progress.ts";
import type { Section } from "../section.ts";
import { attempt, isRefusal, type Outcome, type Task, unwrap } from "../threads/task.ts";
import { Threads, totalSeconds } from "../threads/threads.ts";
import { checked } from "../work.ts";
import { commandOf, rowJob, type Settings } from "./jobs.ts";

/** One row to compute. It is plain data, which can be sent to another thread. */
export interface RowInput {
  readonly settings: Settings;
  readonly orbit: Elements;
}

/**
 * What came of a row, as plain data. A refusal is the solver's answer, and would come again. A `crashed` row met a fault
 * of emri or of the machine, and is worth another try.
 */
export type RowResult =
  { readonly sections: readonly Section[] } | { readonly refused: string; readonly crashed?: true };

async function computeRow({ settings, orbit }: RowInput, threads = new Threads()): Promise<Section[]> {
  const sections: Section[] = [];
  const means = { threads, progress: NO_PROGRESS };
  const work = commandOf(settings).work(rowJob(orbit, settings), means);
  for await (const section of checked(work, means)) sections.push(section);
  return sections;
}

function rowResult(outcome: Outcome<Section[]>): RowResult {
  try {
    return { sections: unwrap(outcome) };
  } catch (error) {
    if (isRefusal(error)) return { refused: error.message };
    return { refused: `emri failed: ${(error as Error).message}`, crashed: true };
  }
}

const costOf = ({ settings, orbit }: RowInput) => commandOf(settings).sweep(withTimes(settings)).cost(orbit);

/** Computes a whole row in one thread. */
export const ROW: Task<RowInput, Section[]> = {
  name: "row",
  run: (row) => computeRow(row),
  seconds: (row) => costOf(row).seconds,
  bytes: (row) => costOf(row).bytes ?? 0,
};

/**
 * Computes rows, and gives their results in the same order. Each thread gets whole rows or, if there are too few for that,
 * a share of each. It works only a bounded way ahead of its reader. `keep` sees each result before it is given, and as
 * soon as it exists.
 */
export async function* computeRows(
  rows: readonly RowInput[],
  threads: Threads,
  keep: (row: RowInput, result: RowResult) => void,
): AsyncGenerator<RowResult, void> {
  if (rows.length >= (await threads.count())) {
    const outcomes = threads.stream(ROW, rows, (outcome, row) => keep(row, rowResult(outcome)));
    for await (const outcome of outcomes) yield rowResult(outcome);
    return;
  }
  // Otherwise the first row alone would decide on the pool and its size.
  await threads.poolFor(totalSeconds(ROW, rows), rows.length);
  for (const row of rows) {
    const result = rowResult(await attempt(() => computeRow(row, threads)));
    keep(row, result);
    yield result;
  }
}
