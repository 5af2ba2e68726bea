import { InputError } from "@emri/math";
import { quote } from "@emri/math/internal";
import { fixedOf } from "./equatorial.ts";
import { elementOf, plain } from "./names.ts";

/** One entry of `--columns`. */
export interface Choice {
  /** What the column holds, as a header would name it, or `ignore`. */
  readonly key: string;
  /** The column's name, or its place counted from 0. */
  readonly column: string | number;
}

/** Parses `p=C,e=C`, where each C is a name or a number from 1. */
export function parseColumns(name: string, text: string): Choice[] {
  const choices = text.split(/,(?=[^,=]*=)/).map((entry): Choice => {
    const [, key, column] = /^\s*([^=]+?)\s*=\s*(.*\S)\s*$/.exec(entry) ?? [];
    if (!key) throw new InputError(`${name} must be like p=1,e=2 or p=slr,e=ecc, but is ${quote(text)}`);
    if (key === "E" || !(elementOf(key) || fixedOf(key) || key === "ignore")) {
      throw new InputError(
        `${name} takes p, e, r0, periapsis, apoapsis, a, x, inclination or ignore, but not ${quote(key)}`,
      );
    }
    if (!/^-?\d+$/.test(column)) return { key, column };
    if (Number(column) < 1) throw new InputError(`${name} counts from 1, but has ${quote(entry)}`);
    return { key, column: Number(column) - 1 };
  });
  const elements = choices.flatMap(({ key }) => elementOf(key) ?? []);
  if (new Set(choices.map(({ column }) => column)).size < choices.length) {
    throw new InputError(`${name} gives one column twice in ${quote(text)}`);
  }
  if (elements.length > 1 && !["e,p", "e,r0", "e,rMin", "e,rMax", "rMax,rMin"].includes(`${elements.toSorted()}`)) {
    throw new InputError(
      `${name} must give p and e, or two of periapsis, apoapsis and e, or r0 alone, but is ${quote(text)}`,
    );
  }
  return choices;
}

/** The columns that a choice may mean. A name is matched exactly if it can be, and else without its unit and case. */
export function chosenColumns({ column }: Choice, names: readonly string[]): number[] {
  if (typeof column === "number") return column < names.length ? [column] : [];
  const spellings = [(name: string) => name.replace(/\s/g, ""), plain, (name: string) => plain(name).toLowerCase()];
  // In another case, e would be the energy.
  const found = spellings
    .slice(0, /^e0?$/i.test(column) ? 2 : 3)
    .map((spell) => names.flatMap((name, k) => (spell(name) === spell(column) ? [k] : [])));
  return found.find((columns) => columns.length > 0) ?? [];
}
