import { InputError } from "@emri/math";
import { excerpt, isNumber } from "./read-number.ts";
import type { Delimiter } from "./split-cells.ts";

/** How the rows of a table are laid out. */
export interface Layout {
  readonly delimiter: Delimiter;
  /** The line of the header, or 0 if there is none. */
  readonly line: number;
  /** The name of each column. */
  readonly names: readonly string[];
  /** The column of p. */
  readonly p: number;
  /** The column of e. */
  readonly e: number;
}

/** The names of each column, in lower case and without units or punctuation. */
const NAMES = { p: /^(p0?|semilatus(rectum)?p?)$/, e: /^(e0?|ecc|eccentricitye?)$/ };
const ANGULAR_MOMENTUM = /^L[z0]?(\/.*)?$/;
const UNIT = /(\/ ?M|\([^()]*\)|\[[^[\]]*\])$/i;
const PHYSICAL_UNIT = /[([] ?([ck]?m|[kM]?pc|AU|au|R_?[sS](ch)?|r_?[sS]|2G?M) ?[)\]]$/;

const plain = (name: string): string => name.replace(UNIT, "").replace(/[\s_$'-]/g, "");

/** The columns whose name stands for p, or for e. Beside a lower-case e, a capital E is the energy. */
export function columnsOf(symbol: "p" | "e", names: readonly string[]): number[] {
  const found = names.flatMap((name, k) => (NAMES[symbol].test(plain(name).toLowerCase()) ? [k] : []));
  const small = found.filter((k) => plain(names[k]) !== symbol.toUpperCase());
  return small.length > 0 ? small : found;
}

/** Between spaces, a unit is no column of its own: it belongs to the name before it. */
function joinUnits(cells: readonly string[]): string[] {
  const isName = (cell: string): boolean => cell.replace(UNIT, "") !== "";
  return cells.flatMap((cell, k) => {
    const next = cells[k + 1] ?? "";
    return !isName(cell) ? [] : isName(next) || UNIT.test(cell) ? [cell] : [cell + next];
  });
}

/** The layout that a line's cells declare, if they name both p and e. */
export function headerLayout(cells: readonly string[], delimiter: Delimiter, line: number): Layout | undefined {
  const spaced = delimiter === " ";
  const names = spaced ? joinUnits(cells) : [...cells];
  // Between spaces, "orbits in p and e" is a title.
  if (spaced && names.includes("and")) return undefined;
  while (names.at(-1) === "") names.pop();
  const [[p], [e]] = [columnsOf("p", names), columnsOf("e", names)];
  return p === undefined || e === undefined ? undefined : { delimiter, line, names, p, e };
}

/** Returns the layout, unless its header leaves doubt about which column is p or e, or puts p in other units. */
export function requireUnambiguous(layout: Layout): Layout {
  const { names, line } = layout;
  for (const symbol of ["p", "e"] as const) {
    const columns = columnsOf(symbol, names).map((k) => `${k + 1} (${excerpt(names[k])})`);
    if (columns.length > 1) {
      throw new InputError(`line ${line}: columns ${columns.join(" and ")} both name ${symbol}; rename one`);
    }
  }
  if (/^E0?$/.test(plain(names[layout.e])) && names.some((name) => ANGULAR_MOMENTUM.test(plain(name)))) {
    throw new InputError(`line ${line}: beside a column L, E may be the energy; call the eccentricity e`);
  }
  if (PHYSICAL_UNIT.test(names[layout.p])) {
    throw new InputError(`line ${line}: the column ${excerpt(names[layout.p])} must be in units of M; convert it`);
  }
  return layout;
}

/** Why the cells of a row cannot be matched with the columns, or undefined if they can. */
export function mismatch(cells: readonly string[], { delimiter, line, names, p, e }: Layout): string | undefined {
  const count = cells.findLastIndex((cell) => cell !== "") + 1;
  const last = names.length - 1;
  // Between spaces, a cell that is left out shifts those after it, and a remark at the end takes several.
  const shifted = delimiter === " " && count < names.length && Math.max(p, e) > 1;
  const remark = delimiter === " " && Math.max(p, e) < last && !isNumber(cells[last] ?? "");
  if (count > names.length ? remark : !shifted) return undefined;
  const expected = line > 0 ? `the header on line ${line} has ${names.length}` : "a table with no header has 2";
  const hint = delimiter === "," ? "; with decimal commas, part the cells by semicolons" : "";
  return `the row has ${count} cells, but ${expected}${hint}`;
}

/** Whether the cells are a row of this layout, with numbers for p and e. */
export function fits(cells: readonly string[] | undefined, layout: Layout): cells is string[] {
  return !!cells && isNumber(cells[layout.p] ?? "") && isNumber(cells[layout.e] ?? "") && !mismatch(cells, layout);
}
