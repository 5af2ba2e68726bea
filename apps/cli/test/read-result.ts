import { readFileSync } from "node:fs";
import { parse } from "csv-parse/sync";
import * as h5 from "h5wasm/node";

await h5.ready;

function tree(node) {
  const attributes = Object.keys(node.attrs).filter((name) => !/^[A-Z_]+$/.test(name));
  const attrs = Object.fromEntries(attributes.map((name) => [name, node.attrs[name].json_value]));
  if (node instanceof h5.Group) {
    const types = Object.fromEntries(attributes.map((name) => [name, node.attrs[name].dtype]));
    return { attrs, types, ...Object.fromEntries(node.keys().map((name) => [name, tree(node.get(name))])) };
  }
  const axes = node.shape.flatMap((_, dimension) => node.get_attached_scales(dimension));
  return { dtype: JSON.stringify(node.dtype), shape: node.shape, axes, values: node.json_value };
}

/** An HDF5 file as nested objects: a group has `attrs` and their `types`, and a dataset its `values` in one list. */
export function readHdf5(path) {
  const file = new h5.File(path, "r");
  try {
    return tree(file);
  } finally {
    file.close();
  }
}

/** A CSV file's header, its rows with numbers as numbers, and the record in its comments. */
export function readCsv(path) {
  const [table, ...comments] = readFileSync(path, "utf8").split(/^#/m);
  return {
    header: table.split("\n")[0],
    rows: parse(table, { columns: true, cast: true }),
    record: JSON.parse(comments.join("")),
  };
}

/** Any file of `--out`, by its ending. */
export function readResult(path) {
  if (path.endsWith(".h5")) return readHdf5(path);
  return path.endsWith(".csv") ? readCsv(path) : JSON.parse(readFileSync(path, "utf8"));
}
