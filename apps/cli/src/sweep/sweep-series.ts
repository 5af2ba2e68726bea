import { join } from "node:path";
import type { Section, Series } from "../report.ts";
import type { RowResult } from "./compute-row.ts";
import { sweepCsv } from "./output/sweep-csv.ts";
import { sweepJson } from "./output/sweep-json.ts";
import { sweepTable } from "./output/sweep-table.ts";
import { MANIFEST } from "./store/manifest.ts";
import { type Sweep, sweepRows } from "./sweep-rows.ts";
import type { Row } from "./table/parse-table.ts";

const FORMATS = { table: sweepTable, json: sweepJson, csv: sweepCsv };

function rowSections(row: Row, result: RowResult): Section[] {
  const keys = { line: row.line, ...("p" in row && { p: row.p, e: row.e }) };
  if ("sections" in result) return result.sections.map((each) => ({ ...each, keys: { ...keys, ...each.keys } }));
  const { refused } = result;
  return [{ keys, details: { refused }, count: 0, columns: [], converged: false, warning: `refused: ${refused}` }];
}

/**
 * A sweep of the table in `file` as one result.
 * Its sections are those of each row's job, with `line`, `p` and `e` leading their keys. A row
 * that has no result gives one section with no points, and the reason as `details.refused`. `onResult` sees every row.
 */
export function sweepSeries(sweep: Sweep, file: string, onResult: (row: Row, result: RowResult) => void): Series {
  return {
    command: "sweep",
    reads: sweep.store ? [file, join(sweep.store.folder, MANIFEST)] : [file],
    format: (name, about) => FORMATS[name](sweep.job, about),
    async *sections(progress) {
      for await (const [row, result] of sweepRows(sweep, progress)) {
        onResult(row, result);
        yield* rowSections(row, result);
      }
    },
  };
}
