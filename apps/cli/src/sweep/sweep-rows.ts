import { boundOrbit } from "@emri/geodesic";
import { InputError } from "@emri/math";
import type { Elements } from "../jobs/shared-orbit.ts";
import type { Progress } from "../output/progress.ts";
import type { RowResult, RowTask, RunRows } from "./compute-row.ts";
import type { SweepJob } from "./job.ts";
import { Pace } from "./pace.ts";
import { orbitKey, type Store } from "./store/store.ts";
import type { Row } from "./table/parse-table.ts";

/** A job, the rows to do it for, and the means. */
export interface Sweep {
  readonly job: SweepJob;
  readonly rows: readonly Row[];
  readonly store: Store | undefined;
  readonly runRows: RunRows;
  /** Takes a line of progress now and then, for a run that has no terminal to draw a bar on. */
  readonly log: (message: string) => void;
}

type OrbitRow = Extract<Row, Elements>;

/** Marks a row as refused if it names no bound orbit. */
export function checkRow(row: Row): Row {
  try {
    if (!("refused" in row)) boundOrbit({ p: row.p, e: row.e });
    return row;
  } catch (error) {
    if (error instanceof InputError) return { ...row, refused: error.message };
    throw error;
  }
}

/** The rows that have to be computed, in order. With a store, an orbit that is repeated counts once. */
export function pendingRows({
  rows,
  store,
}: {
  rows: readonly Row[];
  store: Pick<Store, "has"> | undefined;
}): OrbitRow[] {
  const seen = new Set<string>();
  return rows.filter((row): row is OrbitRow => {
    if ("refused" in row) return false;
    if (!store) return true;
    const repeated = seen.has(orbitKey(row));
    seen.add(orbitKey(row));
    return !repeated && !store.has(row);
  });
}

/** Gives each row with its result, in the table's order. A result is in the store before it is given. */
export async function* sweepRows(sweep: Sweep, progress: Progress): AsyncGenerator<[Row, RowResult]> {
  const { job, rows, store, runRows, log } = sweep;
  const task = ({ p, e }: Elements): RowTask => ({ job, orbit: { p, e } });
  const pending = pendingRows(sweep);
  const keep = ({ orbit }: RowTask, result: RowResult): void => {
    if (!("crashed" in result)) store?.save(orbit, result);
  };
  const planned = runRows(pending.map(task), keep);
  const pace = new Pace(pending.length);

  async function compute(row: OrbitRow): Promise<RowResult> {
    const isPlanned = row === pending[pace.done];
    // A row whose file proved damaged is computed out of turn.
    const results = isPlanned ? planned : runRows([task(row)], keep);
    progress.show(pace.done, pace.total, `line ${row.line}, ${pace.timeLeft()}`);
    const { value } = await results.next().finally(progress.hide);
    if (!value) throw new Error(`line ${row.line} was given no result`);
    if (isPlanned) pace.done++;
    else await results.return();
    const note = pace.note();
    if (note) log(note);
    return value;
  }

  try {
    for (const row of rows) {
      if ("refused" in row) yield [row, { refused: row.refused }];
      else yield [row, (row === pending[pace.done] ? undefined : store?.load(row)) ?? (await compute(row))];
    }
  } finally {
    await planned.return();
  }
}
