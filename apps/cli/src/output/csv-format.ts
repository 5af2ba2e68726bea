import type { Column } from "../report.ts";
import type { Format } from "./format.ts";

function heading({ name, kind }: Column): string {
  return kind === "complex" ? `${name}_re,${name}_im` : name;
}

function cell(column: Column, i: number): string {
  if (column.kind === "complex") return `${column.data.re[i]},${column.data.im[i]}`;
  return `${column.kind === "real" ? column.data[i] : column.labels[column.data[i]]}`;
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
