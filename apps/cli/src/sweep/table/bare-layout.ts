import { InputError } from "@emri/math";
import { listedNames, listsOnly } from "./comments.ts";
import { fixedOf } from "./equatorial.ts";
import { CHOOSE, type Layout, layoutOf } from "./layout.ts";
import { type Line, withoutRemark } from "./lines.ts";
import { elementOf, joinNames } from "./names.ts";
import { asItStands, isNumbered, type Reader, readHeader } from "./read-header.ts";
import { cellValue, excerpt, isNumber } from "./read-number.ts";
import { DELIMITERS, type Delimiter } from "./split-cells.ts";

/** A table's layout, and the line at which its rows start. */
export interface Found {
  readonly layout: Layout;
  readonly start: number;
}

/** A row that needs no header to be known as one. */
export interface Sample {
  readonly line: number;
  readonly delimiter: Delimiter;
  readonly cells: readonly string[];
}

/** The rows that are looked at to tell how many columns a table has. */
const SURVEYED_ROWS = 1000;
/** What shows, even in a sentence, that a column may hold some other length than p. */
const OTHER_RADIUS = /\br_?0\b|semi.?major|(^|:|\bis|\bare)\s*(the )?(orbital )?(radius|radii|peri[ac]|apo?[ac])/i;

/** The line as a row, if it holds `fewest` numbers or more and nothing else, or has numbers where the user chose. */
export function sampleOf({ line, text }: Line, reader: Reader, fewest = 2): Sample | undefined {
  const chosen = isNumbered(reader) ? reader.choices.filter(({ key }) => elementOf(key)) : [];
  for (const delimiter of DELIMITERS) {
    const cells = reader.split(withoutRemark(text), delimiter) ?? [];
    while (cells.at(-1) === "") cells.pop();
    const hasChosen = chosen.length > 0 && chosen.every(({ column }) => isNumber(cells[Number(column)] ?? ""));
    if (cells.length >= fewest && (hasChosen || cells.every(isNumber))) return { line, delimiter, cells };
  }
  return undefined;
}

/** Refuses to take the columns for p and e, or for radii, if the lines above them say that they are something else. */
function requireNoEvidence(above: readonly Line[], { delimiter, cells }: Sample, reader: Reader): void {
  const count = cells.length;
  for (const each of above.toReversed()) {
    const { line, text, comment } = each;
    const shown = `line ${line}: ${comment ? "the comment" : "the header"} ${excerpt(text.trim())}`;
    const listed = listedNames(each);
    if (count <= 2 && listsOnly(listed, count === 2 ? ["p", "e"] : ["p"])) return;
    const header = asItStands(readHeader(each, reader));
    if (header && header.names.length !== count && (count > 2 || listed.length > 1)) {
      throw new InputError(
        `${shown} has ${header.names.length} names for ${count} ${count === 1 ? "cell" : "cells"}; ${CHOOSE}`,
      );
    }
    const names = joinNames((reader.split(withoutRemark(text), delimiter) ?? []).filter(Boolean));
    const missing = ["p", "e"].filter((element) => !names.some((name) => elementOf(name) === element));
    const isHeader = each === above.at(-1) && names.length === count && (!comment || names.some(elementOf));
    if (isHeader && missing.length > 0) {
      throw new InputError(
        `${shown} has no column ${missing.join(" or ")}; ${CHOOSE}${comment ? "" : ", or start a title with #"}`,
      );
    }
    if (listed.length >= Math.min(count, 2))
      throw new InputError(`${shown} names other columns than p, then e; ${CHOOSE}`);
    if (count === 2 && OTHER_RADIUS.test(text) && !/\bp\b|latus/i.test(text)) {
      throw new InputError(`${shown} speaks of another radius than p; ${CHOOSE}`);
    }
    const saysCircular = /\bcircular/i.test(text) && !/eccentric|near|almost|quasi|non|not|\be\b/i.test(text);
    if (saysCircular && count === 2 && cellValue(cells[1]) !== 0) {
      throw new InputError(`${shown} speaks of circular orbits, but the second column is not 0; ${CHOOSE}`);
    }
  }
}

/** Refuses to lose a spin or an inclination with a header that does not match its rows. */
function requireNoSpin(above: readonly Line[], width: number, { choices }: Reader): void {
  if (choices.some(({ key }) => !elementOf(key))) return;
  for (const each of above) {
    const names = listedNames(each);
    const name = names.length > 2 && names.find(fixedOf);
    if (!name) continue;
    throw new InputError(
      `line ${each.line} has ${names.length} names for ${width} cells, so the column ${excerpt(name)} cannot be ` +
        "placed; add it to --columns by its number, as with a=1, x=4 or ignore=1",
    );
  }
}

/** The layout of a table with no header, of which `sample` is the first sure row. */
export function bareLayout(all: readonly Line[], sample: Sample, reader: Reader): Found {
  const { delimiter } = sample;
  const cellsOf = (text: string): string[] => (reader.split(withoutRemark(text), delimiter) ?? []).filter(Boolean);
  const isRow = (cells: string[]): boolean =>
    isNumber(cells[0] ?? "") || (cells.length === sample.cells.length && cells.some(isNumber));
  const first = all.findIndex(({ line, text, comment }) => line === sample.line || (!comment && isRow(cellsOf(text))));
  const above = all.slice(0, first);
  const rows = all
    .slice(first, first + SURVEYED_ROWS)
    .flatMap((each) => (each.comment ? [] : (sampleOf(each, reader, 1) ?? [])));
  // A row between spaces may lack a cell, so the first does not tell the width.
  const wider = rows.filter(({ cells }) => cells.length > sample.cells.length);
  const typical = 2 * wider.length >= rows.length ? (wider[0] ?? sample) : sample;
  let { choices } = reader;
  const count = typical.cells.length;
  if (isNumbered(reader)) requireNoSpin(above, count, reader);
  else {
    requireNoEvidence(above, typical, reader);
    if (count > 2) {
      const hint = delimiter === "," ? "; with decimal commas, part the cells by semicolons" : "";
      throw new InputError(
        `line ${typical.line} has ${count} numbers, and no header names the columns; ${CHOOSE}${hint}`,
      );
    }
    choices = typical.cells.map((_, column) => ({ key: column === 0 ? "p" : "e", column }));
  }
  const layout = layoutOf({ delimiter, line: 0, names: typical.cells.map(() => "") }, choices);
  if (layout) return { layout, start: all[first].line };
  if (choices.every(({ column }) => Number(column) < count)) {
    throw new InputError("--columns must give p and e, or two of periapsis, apoapsis and e, or r0 alone");
  }
  throw new InputError(`--columns counts past the ${count} cells of line ${typical.line}`);
}
