import { InputError } from "@emri/math";
import { Sheet } from "../formula/sheet.ts";
import { type Table, tabulate } from "../formula/table.ts";
import { Program } from "../formula/tape.ts";
import type { Equations, ModeMap } from "../kind.ts";
import { memoise } from "../memoise.ts";
import type { Problem } from "../problem.ts";

/**
 * A map, ready for the hot loops. A *row* is a quantity that has a formula, and an *entry* is the sum of the terms of
 * a row that multiply one unknown. The unknowns are each function and then its derivative.
 */
export interface View<Name extends string = string> {
  readonly names: readonly Name[];
  readonly table: Table;
  /** For each row: its place among the names, and that of its time derivative or -1. */
  readonly places: Int32Array;
  readonly ratePlaces: Int32Array;
  /** The first entry of each row, and the first term and the unknown of each entry. */
  readonly rowStarts: Int32Array;
  readonly entryStarts: Int32Array;
  readonly unknowns: Int32Array;
  /** The rows that a point's error refers to, and their weights. */
  readonly measured: Int32Array;
  readonly weights: Program;
}

/** The formula of a wanted quantity other than a time derivative. */
export function formulaOf(name: string): string {
  return name.startsWith("dr_") ? `${name.slice(3)}'` : name;
}

/** The radial equations, solved for the second derivatives. */
function secondDerivatives(equations: Equations): [string, string][] {
  return Object.entries(equations).map(([u, { spin, l = "l", source = "0" }]) => [
    `${u}''`,
    `[((${l})(${l} + 1)/r^2 + 2 (1 - ${spin}^2)/r^3 + s^2/f) ${u} - f' ${u}' + (${source})/f]/f`,
  ]);
}

function compile({ equations, system }: Problem, { formulas, names, measured }: ModeMap): View {
  const unknownNames = system.functions.flatMap((name) => [name, `${name}'`]);
  const sheet = new Sheet({ ...Object.fromEntries(secondDerivatives(equations)), ...formulas }, unknownNames);
  const rows = names.filter((name) => !name.startsWith("dt_"));
  const table = tabulate(sheet, rows.map(formulaOf), (name) => -system.held[unknownNames.indexOf(name) >> 1]);
  const { terms, starts } = table;
  const rates = [...names.filter((name) => name.startsWith("dt_")), ...Object.keys(measured).map((n) => `dt_${n}`)];
  if (
    terms.some(({ unknown, odd }) => !unknown || odd) ||
    rates.some((n) => !names.includes(n) || !rows.includes(n.slice(3)))
  ) {
    throw new InputError("a map must be linear in the functions, and name each measured quantity with its dt_");
  }
  const firsts = [...terms.keys()].filter((k) => starts.includes(k) || terms[k].unknown !== terms[k - 1].unknown);
  const weights = Object.values(measured).map((weight) => sheet.expand(`${weight}`)[0].radial);
  return {
    names,
    table,
    places: Int32Array.from(rows, (name) => names.indexOf(name)),
    ratePlaces: Int32Array.from(rows, (name) => names.indexOf(`dt_${name}`)),
    rowStarts: starts.map((start) => firsts.filter((first) => first < start).length),
    entryStarts: Int32Array.from([...firsts, terms.length]),
    unknowns: Int32Array.from(firsts, (k) => unknownNames.indexOf(terms[k].unknown)),
    measured: Int32Array.from(Object.keys(measured), (name) => rows.indexOf(name)),
    weights: new Program(sheet.tape, weights),
  };
}

const viewsOf = memoise((_: ModeMap) => new WeakMap<Table, View>());

/** A map of the functions of a problem. */
export function viewOf<Name extends string>(problem: Problem, map: ModeMap<Name>): View<Name> {
  const views = viewsOf(map);
  const view = views.get(problem.jumps) ?? compile(problem, map);
  views.set(problem.jumps, view);
  return view as View<Name>;
}

/** The part of a map that its errors need. */
export const measuredPart: (map: ModeMap) => ModeMap = memoise((map: ModeMap) => {
  const names = Object.keys(map.measured).flatMap((name) => [name, `dt_${name}`]);
  return names.length === map.names.length ? map : { ...map, names };
});
