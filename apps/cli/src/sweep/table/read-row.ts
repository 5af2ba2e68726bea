import { boundOrbit } from "@emri/geodesic";
import { InputError } from "@emri/math";
import type { Elements } from "../../orbit.ts";
import { departure } from "./equatorial.ts";
import { fits, type Layout, mismatch } from "./layout.ts";
import { withoutRemark } from "./lines.ts";
import type { Element } from "./names.ts";
import { type DecimalMark, excerpt, isNumber, provenMark, readNumber } from "./read-number.ts";
import type { SplitCells } from "./split-cells.ts";

/** What a spreadsheet calls a row that sums up the others. */
const SUMMARY = /^((grand |sub)?total|sum|mean|average):?$/i;

/** Why a row cannot be read. */
export interface Refusal {
  readonly refused: string;
}

/** The cells of a row that matter, in the order of its layout's `orbit` and `fixed`. */
export interface Cells {
  readonly layout: Layout;
  readonly orbit: readonly string[];
  readonly fixed: readonly string[];
  /** How many cells the row has. */
  readonly count: number;
  /** How many of the header's columns it fills, up to its last number. */
  readonly numbers: number;
}

/** Picks the cells of a row. */
export function readCells(text: string, layout: Layout, split: SplitCells): Cells | Refusal {
  const whole = split(text, layout.delimiter);
  const bare = withoutRemark(text);
  const shorter = bare === text ? undefined : split(bare, layout.delimiter);
  // A # may also be part of a label. As a word of its own it starts a comment, whose words must not fill a missing cell.
  const isRemark = layout.delimiter === " " && /\s(#|%|!|\/\/)\s/.test(text);
  const cells = isRemark || fits(shorter, layout) ? shorter : whole;
  if (!cells) return { refused: "a quote is not closed" };
  const label = cells.find((cell) => cell !== "") ?? "";
  const refused = SUMMARY.test(label) ? `a row called ${excerpt(label)} is no orbit` : mismatch(cells, layout);
  if (refused) return { refused };
  const pick = ([, k]: readonly [unknown, number]): string => cells[k] ?? "";
  const numbers = cells.findLastIndex((cell, k) => k < layout.names.length && isNumber(cell)) + 1;
  return { layout, orbit: layout.orbit.map(pick), fixed: layout.fixed.map(pick), count: cells.length, numbers };
}

/** The elements of the orbit with these values. */
function elementsOf({ p, e, r0, rMin, rMax }: Partial<Record<Element, number>>): Elements {
  if (rMin !== undefined && rMax !== undefined) {
    const orbit = boundOrbit({ rMin, rMax });
    return { p: orbit.p, e: orbit.e };
  }
  if (e === undefined) return { p: p ?? r0 ?? Number.NaN, e: 0 };
  if (rMin !== undefined) return { p: rMin * (1 + e), e };
  if (rMax !== undefined) return { p: rMax * (1 - e), e };
  if (r0 === undefined || e === 0) return { p: p ?? r0 ?? Number.NaN, e };
  throw new InputError(
    `e is ${e}, so r0 is no radius of a circle; say what it is, as with --columns p=r0 or periapsis=r0`,
  );
}

/** The orbit of a row, in a table with this decimal mark. */
export function readElements({ layout, orbit, fixed }: Cells, decimal: DecimalMark | undefined): Elements | Refusal {
  try {
    const mark = provenMark(orbit[1] ?? "") ?? decimal;
    const values = layout.orbit.map(([name], k) => [name, readNumber(name, orbit[k], k === 0 ? mark : decimal)]);
    const elements = elementsOf(Object.fromEntries(values));
    const departures = layout.fixed.map(([quantity, column], k) =>
      departure(quantity, layout.names[column] || `column ${column + 1}`, column, fixed[k], elements),
    );
    const refused = departures.find(Boolean);
    return refused ? { refused } : elements;
  } catch (error) {
    if (error instanceof InputError) return { refused: error.message };
    throw error;
  }
}
