import { InputError } from "@emri/math";
import type { Elements } from "../../jobs/shared-orbit.ts";
import { confirm, findLayout, readHeader } from "./find-layout.ts";
import { fits, type Layout, mismatch, requireUnambiguous } from "./layout.ts";
import { type Line, lines, withoutRemark } from "./lines.ts";
import { type DecimalMark, excerpt, provenMark, readNumber } from "./read-number.ts";
import { loadSplitCells, type SplitCells } from "./split-cells.ts";

const MAX_ROWS = 1e6;
/** The most lines that a cell in quotes may span. */
const MAX_CELL_LINES = 50;
/** What a spreadsheet calls a row that sums up the others. */
const SUMMARY = /^((grand |sub)?total|sum|mean|average):?$/i;
/** What a row of units gives for p or e. */
const UNIT = /^[[(]?(-|G?M(\/c\^?2)?)[\])]?$/;

type Refusal = { readonly refused: string };
type Cells = { readonly p: string; readonly e: string };

/** A row of a table: its line in the file, and its orbit or the reason that it cannot be read. */
export type Row = { readonly line: number } & (Elements | Refusal);

/** The orbits of a sweep. */
export interface Table {
  readonly rows: readonly Row[];
  /** What was assumed or left out in reading it, for the user to check. */
  readonly note: string | undefined;
}

/** The text of the row at `index`, joined with the next lines if a quoted cell goes on there, and their count. */
function rowText(all: readonly Line[], index: number, layout: Layout, split: SplitCells): [string, number] {
  const isOrbit = (text: string): boolean => fits(split(text.replaceAll('"', ""), layout.delimiter), layout);
  let text = all[index].text;
  for (let count = 1; count <= MAX_CELL_LINES; count++) {
    if (split(text, layout.delimiter)) return [text, count];
    const next = all[index + count];
    // A stray quote must not swallow the orbits after it.
    if (!next || all.slice(index, index + count + 1).filter((each) => isOrbit(each.text)).length > 1) break;
    text += ` ${next.text}`;
  }
  return [all[index].text, 1];
}

function readCells(text: string, layout: Layout, split: SplitCells): Cells | Refusal {
  let cells = split(text, layout.delimiter);
  if (!fits(cells, layout)) {
    // A # may also be part of a label, so it starts a comment only in a row that cannot be read with it.
    const shorter = split(withoutRemark(text), layout.delimiter);
    cells = fits(shorter, layout) ? shorter : cells;
  }
  if (!cells) return { refused: "a quote is not closed" };
  const label = cells.find((cell) => cell !== "") ?? "";
  const refused = SUMMARY.test(label) ? `a row called ${excerpt(label)} is no orbit` : mismatch(cells, layout);
  return refused ? { refused } : { p: cells[layout.p] ?? "", e: cells[layout.e] ?? "" };
}

/** The decimal mark of a table, unless its cells prove both. */
function tableMark(rows: readonly (Cells | Refusal)[]): DecimalMark | undefined {
  const marks = new Set(rows.flatMap((row) => ("p" in row ? [provenMark(row.p), provenMark(row.e)] : [])));
  return !marks.has(",") ? "." : marks.has(".") ? undefined : ",";
}

function readElements({ p, e }: Cells, decimal: DecimalMark | undefined): Elements | Refusal {
  try {
    return { p: readNumber("p", p, provenMark(e) ?? decimal), e: readNumber("e", e, decimal) };
  } catch (error) {
    if (error instanceof InputError) return { refused: error.message };
    throw error;
  }
}

function describeLayout({ line, names, p, e }: Layout): string | undefined {
  if (line === 0) return "the table has no header, so its columns are read as p, then e";
  const others = names.filter((name, k) => k !== p && k !== e && name !== "");
  return others.length > 0 ? `only p and e are read, and not ${others.map(excerpt).join(", ")}` : undefined;
}

/** Reads a table of orbits. A bad row is returned as such; a table that is ambiguous as a whole is an InputError. */
export async function parseTable(text: string): Promise<Table> {
  const split = await loadSplitCells();
  const all = lines(text);
  const found = findLayout(all, split);
  let { layout } = found;
  const read: ({ line: number } & (Cells | Refusal))[] = [];
  for (let index = 0; index < all.length; index++) {
    const { line, comment } = all[index];
    if (line < found.start) continue;
    const [joined, count] = comment ? [all[index].text, 1] : rowText(all, index, layout, split);
    // Tables that were joined have a header each.
    const header = fits(split(joined, layout.delimiter), layout) ? undefined : readHeader(all[index], split);
    const next = header && confirm(header, all[index + 1]?.text ?? "", split);
    const reordered = next && `${next.names.toSorted()}` === `${layout.names.toSorted()}`;
    if (header && (reordered || !comment)) layout = requireUnambiguous(next ?? header);
    else if (!comment) read.push({ line, ...readCells(joined, layout, split) });
    index += count - 1;
    if (read.length > MAX_ROWS) throw new InputError(`it has more than the limit of ${MAX_ROWS} rows; split it`);
  }
  const [first] = read;
  if (first && "p" in first && UNIT.test(first.p) && /^(\D*|\[1\])$/.test(first.e)) read.shift();
  if (read.length === 0) throw new InputError("there are no orbits in it");
  const decimal = tableMark(read);
  const rows = read.map((row) => ("p" in row ? { line: row.line, ...readElements(row, decimal) } : row));
  return { rows, note: describeLayout(found.layout) };
}
