import type { Column, Report } from "../report.ts";
import { exact } from "./exact.ts";
import type { Format } from "./format.ts";

/** The heading of a column, or the two of a complex one. */
export function heading({ name, kind }: Pick<Column, "name" | "kind">): string {
  return kind === "complex" ? `${name}_re,${name}_im` : name;
}

/** Whole values keep a decimal point, so that pandas and numpy give the column the same type on every run. */
export function float(value: number): string {
  return Number.isInteger(value) && Math.abs(value) < 1e21 ? `${exact(value)}.0` : exact(value);
}

/** A value as a cell, or as two if it is complex. */
export function cell(column: Column | undefined, i: number): string {
  if (column === undefined) return ",";
  if (column.kind === "complex") return `${float(column.data.re[i])},${float(column.data.im[i])}`;
  if (column.kind === "coded") return `${column.labels[column.data[i]]}`;
  return column.whole ? exact(column.data[i]) : float(column.data[i]);
}

/**
 * One header line, then one row for each point, led by the keys of its section. No cell needs quoting.
 * A complex quantity that a section lacks is left empty.
 */
export function csvFormat({ complexNames }: Report): Format {
  return {
    open: () => "",
    *section({ keys, count, columns: own }, index) {
      const layout = complexNames
        ? [
            ...own.filter(({ kind }) => kind !== "complex"),
            ...complexNames.map((name) => ({ name, kind: "complex" as const })),
          ]
        : own;
      const columns = layout.map(({ name }) => own.find((column) => column.name === name));
      if (index === 0) yield `${[...Object.keys(keys), ...layout.map(heading)].join(",")}\n`;
      const lead = Object.values(keys)
        .map((key) => `${key},`)
        .join("");
      for (let i = 0; i < count; i++) yield `${lead}${columns.map((column) => cell(column, i)).join(",")}\n`;
    },
    close: () => "",
  };
}
