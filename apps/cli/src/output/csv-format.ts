import type { Column } from "../report.ts";
import { exact } from "./exact.ts";
import type { Format } from "./format.ts";

function heading({ name, kind }: Column): string {
  return kind === "complex" ? `${name}_re,${name}_im` : name;
}

/** Whole values keep a decimal point, so that pandas and numpy give the column the same type on every run. */
function float(value: number): string {
  return Number.isInteger(value) && Math.abs(value) < 1e21 ? `${exact(value)}.0` : exact(value);
}

function cell(column: Column, i: number): string {
  if (column.kind === "complex") return `${float(column.data.re[i])},${float(column.data.im[i])}`;
  return column.kind === "real" ? float(column.data[i]) : `${column.labels[column.data[i]]}`;
}

/** One header line, then one row for each point, led by the keys of its section. No cell needs quoting. */
export function csvFormat(): Format {
  return {
    open: () => "",
    *section({ keys, count, columns }, index) {
      if (index === 0) yield `${[...Object.keys(keys), ...columns.map(heading)].join(",")}\n`;
      const lead = Object.values(keys)
        .map((key) => `${key},`)
        .join("");
      for (let i = 0; i < count; i++) yield `${lead}${columns.map((column) => cell(column, i)).join(",")}\n`;
    },
    close: () => "",
  };
}
