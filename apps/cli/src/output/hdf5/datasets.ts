import type { Dataset, Dtype, Group, GuessableDataTypes } from "h5wasm/node";
import { type Column, columnsOf, flatName, type Row, type Scalars, WHOLE } from "../../section.ts";

/** The compound that h5py reads as complex128. */
const COMPLEX: Dtype = [
  ["r", "<d"],
  ["i", "<d"],
];

/** Chooses some of the values in an array. */
export type Selection = (values: Float64Array | Uint8Array) => Float64Array | Uint8Array;

/** The name, type and chosen values of a column, as h5wasm takes them. */
export function content(column: Column, select: Selection): { name: string; dtype: Dtype; data: GuessableDataTypes } {
  const { kind, data } = column;
  const name = flatName(column.name);
  if (kind === "complex") {
    return { name, dtype: COMPLEX, data: new Map(Object.entries({ r: select(data.re), i: select(data.im) })) };
  }
  return { name, dtype: kind === "coded" ? "<B" : column.whole ? "<i" : "<d", data: select(data) };
}

/** Makes a dataset a dimension scale, under its own name. */
export function makeAxis(dataset: Dataset): Dataset {
  dataset.make_scale(nameOf(dataset));
  return dataset;
}

/** Gives each dimension of a dataset its axis. */
export function attachAxes(dataset: Dataset, axes: readonly Dataset[]): void {
  for (const [dimension, axis] of axes.entries()) {
    dataset.attach_scale(dimension, axis.path);
    dataset.set_dimension_label(dimension, nameOf(axis));
  }
}

function nameOf({ path }: Dataset): string {
  return path.slice(path.lastIndexOf("/") + 1);
}

/** Writes values as attributes. A boolean becomes 0 or 1, and an undefined value is left out. */
export function writeAttributes(group: Group, values: Partial<Scalars>): void {
  for (const [key, value] of Object.entries(values)) {
    const name = flatName(key);
    if (typeof value === "string") group.create_attribute(name, value);
    else if (typeof value === "boolean") group.create_attribute(name, Number(value), [], "<B");
    else if (value !== undefined) group.create_attribute(name, value, [], WHOLE.includes(name) ? "<i" : "<d");
  }
}

/** The most rows in a chunk of the file, and in a batch that waits in memory. */
const CHUNK_ROWS = 8192;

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
    this.append(columnsOf(rows), rows.length);
  }
}
