import { InputError } from "@emri/math";
import type { Elements } from "../../orbit.ts";
import type { Choice } from "./columns.ts";
import { checkSettings, listedNames, listsOnly } from "./comments.ts";
import { findLayout } from "./find-layout.ts";
import { CHOOSE, filled, fits, type Layout, requireUnambiguous, wrongCount } from "./layout.ts";
import { type Line, lines, MAX_ROWS, tooMany } from "./lines.ts";
import { PROSE } from "./names.ts";
import { asItStands, confirm, isNumbered, type Reader, readHeader } from "./read-header.ts";
import { type DecimalMark, excerpt, provenMark } from "./read-number.ts";
import { type Cells, type Refusal, readCells, readElements } from "./read-row.ts";
import { loadSplitCells, type SplitCells } from "./split-cells.ts";

/** The most lines that a cell in quotes may span. */
const MAX_CELL_LINES = 50;
/** The most lines from a header to its first row, after the first table. */
const MAX_HEADER_LINES = 50;
/** What a row of units gives for p or e. */
const UNIT = /^[[(]?(-|G?M(\/c\^?2)?)[\])]?$/;

type Read = { readonly line: number } & (Cells | Refusal);

/** A row of a table: its line in the file, and its orbit or the reason that it cannot be read. */
export type Row = { readonly line: number } & (Elements | Refusal);

/** The orbits of a sweep. */
export interface Table {
  readonly rows: readonly Row[];
  /** What was assumed or left out in reading it, for the user to check. */
  readonly note: string | undefined;
  /** Columns that look as if they would change the results, but are not read. */
  readonly warning: string | undefined;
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

/** The decimal mark of a table, unless its cells prove both. */
function tableMark(rows: readonly Read[]): DecimalMark | undefined {
  const marks = new Set(rows.flatMap((row) => ("orbit" in row ? row.orbit.map(provenMark) : [])));
  return !marks.has(",") ? "." : marks.has(".") ? undefined : ",";
}

/**
 * Refuses the rows between spaces that lack a number which others have, as any of their cells may be the missing one.
 * If `named`, the header is no comment, and so its names after the orbit's are columns even if no row fills them.
 */
function refuseShortRows(rows: readonly Read[], named: boolean): Read[] {
  const widths = new Map<Layout, number>();
  const longer = new Set<Layout>();
  for (const row of rows) {
    if (!("layout" in row) || row.layout.delimiter !== " ") continue;
    const { layout, numbers, count } = row;
    widths.set(layout, Math.max(widths.get(layout) ?? 0, Math.min(numbers, filled(layout.names))));
    if (count > layout.orbit.length) longer.add(layout);
  }
  for (const layout of widths.keys()) {
    const isSentence = layout.names.some((name) => PROSE.test(name));
    if (named && !isSentence && !longer.has(layout)) widths.set(layout, filled(layout.names));
  }
  return rows.map((row) =>
    "layout" in row && row.count < (widths.get(row.layout) ?? 0)
      ? { line: row.line, refused: wrongCount(row.count, row.layout) }
      : row,
  );
}

/** The layout from here on, if the line is a header: tables that were joined have one each. */
function nextLayout(all: readonly Line[], index: number, layout: Layout, reader: Reader): Layout | undefined {
  const here = all[index];
  const below = all.slice(index + 1, index + MAX_HEADER_LINES).find(({ comment }) => !comment)?.text ?? "";
  const header = readHeader(here, reader);
  const next = confirm(header, below, reader.split);
  const listed = listedNames(here);
  const reordered = next && `${next.names.toSorted()}` === `${layout.names.toSorted()}`;
  const isHeader = !here.comment || reordered || listed.length === next?.names.filter(Boolean).length;
  const found = isHeader ? (next ?? asItStands(header.filter(({ orbit }) => orbit.length > 1))) : undefined;
  if (found) return requireUnambiguous(found);
  const isOther = listed.length > 1 && listed.length === reader.split(below, layout.delimiter)?.length;
  // A row such as "x,y" is merely a bad one.
  const isBadRow = !here.comment && listed.every((name) => /^[a-z]$/.test(name));
  if (!isOther || isBadRow || isNumbered(reader) || listsOnly(listed, ["p", "e"])) return undefined;
  throw new InputError(
    `line ${here.line}: ${excerpt(here.text.trim())} starts a table of other columns; remove it, or ${CHOOSE}`,
  );
}

function describeLayout({ line, names, orbit, fixed }: Layout, chosen: boolean): string | undefined {
  const used = [...orbit, ...fixed].map(([, k]) => k);
  const others = names.filter((name, k) => !used.includes(k) && name !== "");
  const read = orbit.map(([element]) => element);
  const notes = [
    line === 0 && !chosen && `the table has no header, so it is read as ${read.join(", then ")}`,
    orbit.length === 1 && "with no column e, the orbits are circular",
    others.length > 0 &&
      `only ${read.join(" and ")} ${orbit.length > 1 ? "are" : "is"} read, and not ${others.map(excerpt).join(", ")}`,
  ];
  return notes.filter(Boolean).join("; ") || undefined;
}

function unreadPhases({ names, fixed }: Layout): string | undefined {
  const phases = names.filter((name, k) => /^(chi|phi|χ|φ)_?0$/i.test(name) && fixed.every(([, at]) => at !== k));
  if (phases.length === 0) return undefined;
  return `the phases ${phases.map(excerpt).join(" and ")} are not read; --chi0 and --phi0 set those of all rows`;
}

/**
 * Reads a table of orbits, from the columns that its header names or the user has chosen. A bad row is returned as such;
 * a table that is ambiguous as a whole is an InputError.
 */
export async function parseTable(text: string, choices: readonly Choice[] = []): Promise<Table> {
  const all = lines(text);
  const split = await loadSplitCells();
  const reader = { split, choices };
  const found = findLayout(all, reader);
  let { layout } = found;
  const top = all.findIndex(({ line, comment }) => line >= found.start && !comment);
  if (top < 0) throw new InputError("there are no orbits in it");
  checkSettings(all.slice(0, top), layout);
  const read: Read[] = [];
  for (let index = top; index < all.length; index++) {
    const { line, comment } = all[index];
    const [joined, count] = comment ? [all[index].text, 1] : rowText(all, index, layout, split);
    const isRow = fits(split(joined, layout.delimiter), layout);
    const next = isRow ? undefined : nextLayout(all, index, layout, reader);
    if (next) layout = next;
    else if (!comment) read.push({ line, ...readCells(joined, layout, split) });
    index += count - 1;
  }
  const [first] = read;
  if (first && "orbit" in first && UNIT.test(first.orbit[0]) && /^(\D*|\[1\])$/.test(first.orbit[1] ?? ""))
    read.shift();
  if (read.length === 0) throw new InputError("there are no orbits in it");
  if (read.length > MAX_ROWS) throw tooMany(MAX_ROWS, "rows");
  const decimal = tableMark(read);
  const rows = refuseShortRows(
    read,
    all.some(({ line, comment }) => line === found.layout.line && !comment),
  ).map((row) => ("orbit" in row ? { line: row.line, ...readElements(row, decimal) } : row));
  return { rows, note: describeLayout(found.layout, choices.length > 0), warning: unreadPhases(found.layout) };
}
