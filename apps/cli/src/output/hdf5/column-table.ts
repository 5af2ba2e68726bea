import type { Dataset, Group } from "h5wasm/node";
import { type Column, WHOLE } from "../../report.ts";
import { attachAxes, content, makeAxis } from "./datasets.ts";

/** The most rows in a chunk of the file, and in a batch that waits in memory. */
const CHUNK_ROWS = 8192;

/** One value for each column. */
export type Row = Readonly<Record<string, number>>;

function column(name: string, rows: readonly Row[]): Column {
  const data = Float64Array.from(rows, (row) => row[name]);
  if (name === "converged") return { name, kind: "coded", data: Uint8Array.from(data), labels: [false, true] };
  return { name, kind: "real", whole: WHOLE.includes(name), data };
}

/** Datasets of one length in a group, which grow as rows come. */
export class ColumnTable {
  readonly #group: () => Group;
  readonly #hasAxis: boolean;
  #datasets: Dataset[] = [];
  #length = 0;
  #waiting: Row[] = [];

  /** The group is asked for when there is something to write. If it `hasAxis`, that is the first column. */
  constructor(group: () => Group, hasAxis: boolean) {
    this.#group = group;
    this.#hasAxis = hasAxis;
  }

  #create(columns: readonly Column[], count: number): void {
    const group = this.#group();
    const layout = { shape: [0], maxshape: [null], chunks: [Math.min(count, CHUNK_ROWS)] };
    this.#datasets = columns.map((each) => group.create_dataset({ ...content(each, (v) => v.slice(0, 0)), ...layout }));
    if (!this.#hasAxis) return;
    const axis = makeAxis(this.#datasets[0]);
    for (const dataset of this.#datasets.slice(1)) attachAxes(dataset, [axis]);
  }

  /** Writes `count` rows, which are given as columns. */
  append(columns: readonly Column[], count: number): void {
    if (count === 0) return;
    if (this.#length === 0) this.#create(columns, count);
    const [start, end] = [this.#length, this.#length + count];
    for (const [k, dataset] of this.#datasets.entries()) {
      dataset.resize([end]);
      dataset.write_slice([[start, end]], content(columns[k], (values) => values).data);
    }
    this.#length = end;
  }

  /** Takes a row, which is written by the next `flush` at the latest. */
  push(row: Row): void {
    if (this.#waiting.push(row) === CHUNK_ROWS) this.flush();
  }

  /** Writes the rows that wait. */
  flush(): void {
    const rows = this.#waiting;
    this.#waiting = [];
    const columns = Object.keys(rows[0] ?? {}).map((name) => column(name, rows));
    this.append(columns, rows.length);
  }
}
