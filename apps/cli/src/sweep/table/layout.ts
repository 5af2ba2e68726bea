import { InputError } from "@emri/math";
import { type Choice, chosenColumns } from "./columns.ts";
import { type Fixed, fixedOf } from "./equatorial.ts";
import { CONSTANT, type Element, elementOf, isQuantity, LABEL, PROSE, plain, RESULT } from "./names.ts";
import { excerpt, isNumber } from "./read-number.ts";
import type { Delimiter } from "./split-cells.ts";

/** The names of a table's columns, and where they stand. */
export interface Header {
  readonly delimiter: Delimiter;
  /** The line of the header, or 0 if there is none. */
  readonly line: number;
  /** The name of each column, which may be empty. */
  readonly names: readonly string[];
}

/** How the rows of a table are laid out. */
export interface Layout extends Header {
  /** The one or two columns that give the orbit. Any for e comes last. */
  readonly orbit: readonly (readonly [Element, number])[];
  /** The columns of spins and inclinations. */
  readonly fixed: readonly (readonly [Fixed, number])[];
  /** The fewest cells that a row between spaces can have, if none is left out. */
  readonly fewest: number;
  /** Why the header cannot be relied on. */
  readonly doubt: string | undefined;
}

/** The ways to give an orbit. The first that a header has is taken. */
const FORMS: readonly (readonly Element[])[] = [
  ["p", "e"],
  ["rMin", "rMax"],
  ["rMin", "e"],
  ["rMax", "e"],
  ["r0", "e"],
  ["p"],
  ["r0"],
];
const ANGULAR_MOMENTUM = /^L[z0]?(\/.*)?$/;
const PHYSICAL_UNIT = /[([] ?([ck]?m|[kM]?pc|AU|au|R_?[sS](ch)?|r_?[sS]|2G?M) ?[)\]]$/;
const RESCALED = /[([] ?(%|percent|log\w*|ln) ?[)\]]$/i;

/** How a message says to choose the columns. */
export const CHOOSE = "choose them by name or number, as with --columns p=1,e=2, or --columns r0=1 for circular orbits";

/** The columns that the names give for an element. Beside a lower-case e, a capital E is the energy. */
function namedColumns(element: Element, names: readonly string[]): number[] {
  const found = names.flatMap((name, k) => (elementOf(name) === element ? [k] : []));
  const small = found.filter((k) => !/^(P|E0?|R)$/.test(plain(names[k])));
  return small.length > 0 ? small : found;
}

/** Whether the names leave no room for an eccentricity under a name that is not known. */
function isCircular(names: readonly string[], radius: number): boolean {
  const others = names.filter((name, k) => k !== radius && name !== "");
  if (others.some((name) => PROSE.test(name) || /^(e(?![a-z])|de\/?dt|edot$)|[Ee]cc/.test(name))) return false;
  if (others.some((name) => /^rM/.test(elementOf(name) ?? ""))) return false;
  // Unlike r0, p and r are also used of orbits that are not circular.
  if (elementOf(names[radius]) === "r0" && !/^(r|radius)$/i.test(plain(names[radius]))) return true;
  const harmless = elementOf(names[radius]) === "p" ? [RESULT, LABEL] : [RESULT, LABEL, CONSTANT];
  return others.every((name) => harmless.some((kind) => kind.test(plain(name))) || fixedOf(name));
}

/** Why a column called E may be the energy, where `partner` is the other column of the orbit. */
function mayBeEnergy(names: readonly string[], partner: string): string | undefined {
  if (names.some((name) => ANGULAR_MOMENTUM.test(plain(name)))) return "beside a column L";
  return /[a-z]/.test(plain(partner)) ? `beside ${excerpt(partner)}` : undefined;
}

/** The layout that a header declares, if it gives an orbit. What the user has chosen overrides its names. */
export function layoutOf(header: Header, choices: readonly Choice[]): Layout | undefined {
  const { names, delimiter } = header;
  const chosen = choices.map((choice) => ({ key: choice.key, columns: chosenColumns(choice, names) }));
  if (chosen.some(({ columns }) => columns.length === 0)) return undefined;
  const keyOf = (k: number): string | undefined => chosen.find(({ columns }) => columns.includes(k))?.key;
  const free = names.map((name, k) => (keyOf(k) ? "" : name));
  const given = chosen.flatMap(({ key }) => elementOf(key) ?? []);
  const columnsOf = (element: Element): number[] =>
    chosen.find(({ key }) => elementOf(key) === element)?.columns ?? namedColumns(element, free);
  const form = FORMS.find(
    (each) => given.every((one) => each.includes(one)) && each.every((one) => columnsOf(one).length),
  );
  if (!form) return undefined;

  const orbit = form.map((element) => [element, columnsOf(element)[0]] as const);
  const [[radius, first], [, second] = []] = orbit;
  const doubts = form.flatMap((element) => {
    const columns = columnsOf(element).map((k) => `${k + 1} (${excerpt(names[k])})`);
    const choose = `choose one, as with --columns ${element}=${columnsOf(element)[0] + 1}`;
    return columns.length > 1 ? [`columns ${columns.join(" and ")} both name ${element}; ${choose}`] : [];
  });
  const energy = second !== undefined && /^E0?$/.test(plain(free[second])) && mayBeEnergy(names, names[first]);
  if (energy && (radius === "r0" || given.includes("p"))) orbit.pop();
  else if (energy) {
    doubts.push(
      `${energy}, E may be the energy; give --columns ${radius}=${first + 1},e=${second + 1} if it is the ` +
        `eccentricity, or --columns r0=${first + 1} if the orbits are circular`,
    );
  }
  if (orbit.length === 1 && given.length === 0 && !isCircular(free, first)) return undefined;
  for (const [, k] of orbit) {
    if (PHYSICAL_UNIT.test(names[k]))
      doubts.unshift(`the column ${excerpt(names[k])} must be in units of M; convert it`);
    if (RESCALED.test(names[k])) doubts.unshift(`the column ${excerpt(names[k])} is rescaled; convert it`);
  }

  // Between spaces, the names may run on into a sentence.
  const last = Math.max(...orbit.map(([, k]) => k));
  const sentence = delimiter === " " ? names.findIndex((name, k) => k > last && PROSE.test(name)) : -1;
  const named = sentence < 0 ? names : names.slice(0, sentence);
  const fixed = named.flatMap((name, k) => {
    const quantity = fixedOf(keyOf(k) ?? name);
    return quantity ? [[quantity, k] as const] : [];
  });
  const after = named.slice(last + 1).filter((name) => name === "" || isQuantity(name) || fixedOf(name));
  return { ...header, orbit, fixed, fewest: last > 1 ? names.length : last + 1 + after.length, doubt: doubts[0] };
}

/** The number of columns, without any labels at the end. */
export function filled(names: readonly string[]): number {
  return names.findLastIndex((name) => !LABEL.test(name)) + 1;
}

/** Returns the layout, unless its header leaves doubt about the columns of the orbit. */
export function requireUnambiguous(layout: Layout): Layout {
  if (layout.doubt) throw new InputError(`line ${layout.line}: ${layout.doubt}`);
  return layout;
}

/** Says that a row has another number of cells than its table has columns. */
export function wrongCount(count: number, { delimiter, line, names }: Layout): string {
  const expected = `${line > 0 ? `the header on line ${line}` : "the table"} has ${names.length}`;
  const commas = delimiter === "," ? "; with decimal commas, part the cells by semicolons" : "";
  const hint =
    count < names.length
      ? "; between spaces, a missing cell cannot be placed"
      : `${commas}; --columns can choose cells by number`;
  return `the row has ${count} ${count === 1 ? "cell" : "cells"}, but ${expected}${hint}`;
}

/** Why the cells of a row cannot be matched with the columns, or undefined if they can. */
export function mismatch(cells: readonly string[], layout: Layout): string | undefined {
  const { delimiter, names, orbit, fewest } = layout;
  const count = cells.findLastIndex((cell) => cell !== "") + 1;
  const last = names.length - 1;
  const needed = Math.max(...orbit.map(([, k]) => k));
  // Between spaces, a cell that is left out shifts those after it, and a remark at the end takes several.
  const shifted = delimiter === " " && count < fewest;
  const remark = delimiter === " " && needed < last && !isNumber(cells[last] ?? "");
  return (count > names.length ? remark : !shifted) ? undefined : wrongCount(count, layout);
}

/** Whether the cells are a row of this layout, with numbers for the orbit. */
export function fits(cells: readonly string[] | undefined, layout: Layout): cells is string[] {
  return !!cells && layout.orbit.every(([, k]) => isNumber(cells[k] ?? "")) && !mismatch(cells, layout);
}
