import type { Command, Job, Outline } from "../command.ts";
import { type Column, flatName, type Section, type Slot } from "../section.ts";
import { exact } from "./numbers.ts";
import type { Format } from "./sink.ts";

/** The heading of a column, or the two of a complex one. */
export function heading({ name, kind }: Slot): string {
  return flatName(kind === "complex" ? `${name}_re,${name}_im` : name);
}

/** Whole values keep a decimal point, so that pandas and numpy give the column the same type on every run. */
export function float(value: number): string {
  return Number.isInteger(value) && Math.abs(value) < 1e21 ? `${exact(value)}.0` : exact(value);
}

/** A value as a cell, or as two if it is complex. */
function cell(column: Column, i: number): string {
  if (column.kind === "complex") return `${float(column.data.re[i])},${float(column.data.im[i])}`;
  if (column.kind === "coded") return `${column.labels[column.data[i]]}`;
  return column.whole ? exact(column.data[i]) : float(column.data[i]);
}

/** The columns of a whole result, given its first section. */
export function slotsOf({ columns }: Section, { varying = [] }: Outline): Slot[] {
  return [...columns.filter((column) => !varying.some(({ name }) => name === column.name)), ...varying];
}

/** Gives the cells of any point of a section. What it lacks is left empty, but for whether it has converged. */
export function cellsOf({ columns, converged }: Section, slots: readonly Slot[]): (i: number) => string {
  const found = slots.map(({ name }) => columns.find((column) => column.name === name));
  const absent = slots.map(({ name, kind }) => (name === "converged" ? `${converged}` : kind === "complex" ? "," : ""));
  return (i) => found.map((column, k) => (column ? cell(column, i) : absent[k])).join(",");
}

/** One header line, then one row for each point, led by the keys of its section. No cell needs quoting. */
export function csvFormat(command: Command, { flags }: Job): Format {
  let slots: Slot[] = [];
  return {
    *section(section, index) {
      if (index === 0) {
        slots = slotsOf(section, command.outline(flags));
        yield `${[...Object.keys(section.keys), ...slots.map(heading)].join(",")}\n`;
      }
      const [lead, cells] = [[...Object.values(section.keys), ""].join(","), cellsOf(section, slots)];
      for (let i = 0; i < section.count; i++) yield `${lead}${cells(i)}\n`;
    },
  };
}
