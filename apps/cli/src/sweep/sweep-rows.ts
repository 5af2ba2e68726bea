import { boundOrbit } from "@emri/geodesic";
import { InputError } from "@emri/math";
import type { Elements } from "../orbit.ts";
import { Pace } from "../output/progress.ts";
import { type Section, sectionOf } from "../section.ts";
import type { Means } from "../work.ts";
import { computeRows, type RowInput, type RowResult } from "./compute-row.ts";
import type { Settings } from "./jobs.ts";
import { orbitKey, type Store } from "./store/store.ts";
import type { Row } from "./table/parse-table.ts";

/** A job, the rows to do it for, and where to keep them. */
export interface Sweep {
  readonly settings: Settings;
  readonly rows: readonly Row[];
  readonly store: Store | undefined;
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
export function pendingRows(rows: readonly Row[], store: Pick<Store, "has"> | undefined): OrbitRow[] {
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
export async function* sweepRows(sweep: Sweep, { threads, progress }: Means): AsyncGenerator<[Row, RowResult]> {
  const { settings, rows, store, log } = sweep;
  const input = ({ p, e }: Elements): RowInput => ({ settings, orbit: { p, e } });
  const pending = pendingRows(rows, store);
  const keep = ({ orbit }: RowInput, result: RowResult): void => {
    if (!("crashed" in result)) store?.save(orbit, result);
  };
  const planned = computeRows(pending.map(input), threads, keep);
  const pace = new Pace(pending.length);

  async function compute(row: OrbitRow): Promise<RowResult> {
    const isPlanned = row === pending[pace.done];
    // A row whose file proved damaged is computed out of turn.
    const results = isPlanned ? planned : computeRows([input(row)], threads, keep);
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

/**
 * The sections of a row's job, with `line`, `p` and `e` leading their keys. A row that has no result gives one section
 * with no points, and the reason as `details.refused`.
 */
export function rowSections(row: Row, result: RowResult): Section[] {
  const keys = { line: row.line, ...("p" in row && { p: row.p, e: row.e }) };
  if ("sections" in result) return result.sections.map((each) => ({ ...each, keys: { ...keys, ...each.keys } }));
  return [sectionOf([], { keys, details: { refused: result.refused }, warning: `refused: ${result.refused}` })];
}
