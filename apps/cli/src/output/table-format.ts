import { hasPhases } from "@emri/geodesic/internal";
import type { Command, Job } from "../command.ts";
import { UNSTABLE } from "../orbit.ts";
import { describe, type Section } from "../section.ts";
import { brief, scientific, toError } from "./numbers.ts";
import type { Format } from "./sink.ts";

/** A column of a table for the terminal. */
export interface TextColumn {
  readonly heading: string;
  /** The length of its longest cell, if that is known without looking at them all. */
  readonly width?: number;
  cell(row: number): string;
}

/** The lines of a table with right-aligned columns: the headings, then each row. */
export function* align(columns: readonly TextColumn[], rows: number, gap: string): Generator<string> {
  const widths = columns.map(({ heading, width, cell }) => {
    let widest = Math.max(heading.length, width ?? 0);
    if (width === undefined) for (let row = 0; row < rows; row++) widest = Math.max(widest, cell(row).length);
    return widest;
  });
  yield columns.map(({ heading }, k) => heading.padStart(widths[k])).join(gap);
  for (let row = 0; row < rows; row++) yield columns.map(({ cell }, k) => cell(row).padStart(widths[k])).join(gap);
}

const DIGITS = 11;

/**
 * The points of a section, each value to the digits that its error supports. The `coordinates` are exact. The widths are
 * fixed, so that later pieces line up under the headings of the `first`.
 */
export function pointsTable(
  { columns, count }: Section,
  first: boolean,
  coordinates: readonly string[] = [columns[0]?.name],
): Iterable<string> {
  const shown = columns.flatMap((column): TextColumn[] => {
    const { name: heading, kind, data } = column;
    const errors = [`${heading}_error`, "error"].map((wanted) => columns.find(({ name }) => name === wanted));
    const error = errors.find((each) => each?.kind === "real")?.data;
    const numbers = (heading: string, values: Float64Array): TextColumn => ({
      heading,
      width: DIGITS + 7,
      cell: (row) => toError(values[row], error?.[row] ?? 0, DIGITS),
    });
    if (kind === "complex") return [numbers(`Re ${heading}`, data.re), numbers(`Im ${heading}`, data.im)];
    if (heading === "converged") return [{ heading: "", width: 1, cell: (row) => (data[row] ? "" : "!") }];
    if (kind === "coded") return [{ heading, cell: (row) => `${column.labels[data[row]]}` }];
    if (column.whole) return [{ heading, width: 5, cell: (row) => `${data[row]}` }];
    if (heading.endsWith("error")) return [{ heading, width: 9, cell: (row) => scientific(data[row], 2) }];
    if (coordinates.includes(heading)) return [{ heading, width: DIGITS + 7, cell: (row) => brief(data[row], DIGITS) }];
    return [numbers(heading, data)];
  });
  const lines = align(shown, count, " ");
  if (!first) lines.next();
  return lines;
}

/** Tables for a person to read: the orbit, each section as its command lays it out, and a last line on any miss. */
export function tableFormat(command: Command, job: Job): Format {
  const { p, e, rMin, rMax, stable, chi0, phi0 } = job.orbit;
  const { list } = command.outline(job.flags);
  const range = `r from ${brief(rMin)} to ${brief(rMax)}`;
  const start = hasPhases(job.orbit) ? `At t = 0: chi = ${brief(chi0, 12)}, phi = ${brief(phi0, 12)}\n` : "";
  let marks = "";
  return {
    head: `Orbit: p = ${brief(p, 12)}, e = ${brief(e, 12)}, ${range}\n${start}${stable ? "" : `Note: ${UNSTABLE}.\n`}`,
    *section(section, index) {
      const starts = section.piece?.first ?? (list !== undefined || index === 0);
      if (section.columns.some(({ name }) => name === "converged")) marks = ' Any point that misses it is marked "!".';
      if (starts) yield "\n";
      if (starts && list && !command.table) yield `${describe(section.keys)}\n`;
      for (const line of command.table?.(section, job, index) ?? pointsTable(section, starts))
        yield `${line.trimEnd()}\n`;
    },
    close: (converged) => (converged ? "" : `\nThe tolerance was not met.${marks}\n`),
  };
}

const ELEMENT_DIGITS = 8;

/**
 * One table of all the orbits of a sweep. `own` gives the headings and widths of the job's columns, which are fixed since
 * rows are written as they are finished. `linesOf` gives their cells for each line of an orbit.
 */
export function overviewFormat(
  own: Readonly<Record<string, number>>,
  linesOf: (section: Section) => readonly (readonly string[])[],
): Format {
  const widths = [5, 10, 10, ...Object.values(own), 1];
  const line = (cells: readonly string[]): string => {
    const text = cells.map((cell, k) => cell.padStart(widths[k])).join(" ");
    return `${text.trimEnd()}\n`;
  };
  let missed = false;
  return {
    head: line(["line", "p", "e", ...Object.keys(own)]),
    section(section) {
      const { keys, details, converged } = section;
      if ("refused" in details) return [line([`${keys.line}`, `refused: ${details.refused}`])];
      missed ||= !converged && section.count > 0;
      const elements = [keys.p, keys.e].map((value) => brief(Number(value), ELEMENT_DIGITS));
      const [first, ...rest] = linesOf(section);
      return [
        line([`${keys.line}`, ...elements, ...first, converged ? "" : "!"]),
        ...rest.map((cells) => line(["", "", "", ...cells])),
      ];
    },
    close: () => (missed ? '\nThe orbits marked "!" miss the tolerance.\n' : ""),
  };
}
