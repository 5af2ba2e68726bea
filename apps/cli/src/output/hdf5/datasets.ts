import type { Dataset, Dtype, GuessableDataTypes } from "h5wasm/node";
import type { Column } from "../../report.ts";

/** The compound that h5py reads as complex128. */
const COMPLEX: Dtype = [
  ["r", "<d"],
  ["i", "<d"],
];

/** Chooses some of the values in an array. */
export type Selection = (values: Float64Array | Uint8Array) => Float64Array | Uint8Array;

/** The name, type and chosen values of a column, as h5wasm takes them. */
export function content(column: Column, select: Selection): { name: string; dtype: Dtype; data: GuessableDataTypes } {
  const { name, kind, data } = column;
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
