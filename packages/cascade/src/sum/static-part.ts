import { halfOrbitNodes } from "@emri/geodesic/internal";
import { ConvergenceError } from "@emri/math";
import { CompensatedSum } from "@emri/math/internal";
import { Sheet } from "../formula/sheet.ts";
import { type Table, tabulate } from "../formula/table.ts";
import type { Inputs } from "../formula/tape.ts";
import type { Kind, ModeMap, StaticPart } from "../kind.ts";
import { formulaOf } from "../map/view.ts";
import { memoise } from "../memoise.ts";
import { inputsAt, type Problem } from "../problem.ts";

/** Two rules that agree to this part of an average are both good to rounding, since the finer has twice the digits. */
const AGREEMENT = 1e-9;
const MAX_NODES = 2 ** 18;

/** The rounding of a closed form and its averages, relative to its size. Each is a few dozen operations. */
export const STATIC_ROUNDING: number = 32 * Number.EPSILON;

/** The sum of the terms of each formula of a table for $\omega = 0$, at all of `count` radii. */
function sumTerms({ radial, starts, terms }: Table, inputs: Inputs, count: number): Float64Array[] {
  const values = radial.run(inputs, count);
  return Array.from(starts.subarray(1), (end, q) => {
    const sums = new Float64Array(count);
    for (let k = starts[q]; k < end; k++) {
      if (terms[k].power === 0) for (let j = 0; j < count; j++) sums[j] += values[k * count + j];
    }
    return sums;
  });
}

/** The time averages that the static part of a kind needs, by name. */
export function staticAverages({ jumps, atRest }: Kind, { orbit, constants }: Problem): Record<string, number> {
  if (atRest === undefined) return {};
  const table = tabulate(new Sheet(jumps), atRest.averages, () => 0);
  let coarse: number[] = [];
  for (let count = 8; count <= MAX_NODES; count *= 2) {
    const { r, drdt, weight } = halfOrbitNodes(orbit, count);
    const rows = sumTerms(table, { ...constants, r, x: r.map((radius) => radius - 2), ṙ: drdt }, count);
    const fine = rows.map((row) => {
      const sum = new CompensatedSum();
      for (let j = 0; j < count; j++) sum.add(weight[j] * row[j]);
      return sum.value;
    });
    if (
      rows.every((row, q) => Math.abs(fine[q] - coarse[q]) <= AGREEMENT * Math.max(Math.abs(row[0]), Math.abs(fine[q])))
    ) {
      return Object.fromEntries(atRest.averages.map((name, q) => [name, fine[q]]));
    }
    coarse = fine;
  }
  throw new ConvergenceError(`the averages of the static harmonic need more than ${MAX_NODES} nodes`);
}

const tablesOf = memoise((_: StaticPart) => new WeakMap<ModeMap, Table[]>());

/** For the inner and the outer side, the static part of each quantity of a map at some heights. It is real. */
export function staticValues(part: StaticPart, problem: Problem, map: ModeMap, x: Float64Array): Float64Array[][] {
  const zeros = Object.fromEntries(problem.system.functions.map((name) => [name, "0"]));
  const formulas = map.names.map((name) => (name.startsWith("dt_") ? "0" : formulaOf(name)));
  const sheet = (side: StaticPart["inner"]): Sheet =>
    new Sheet({ ...map.formulas, ...zeros, ...side }, [], part.averages);
  const tables =
    tablesOf(part).get(map) ?? [part.inner, part.outer].map((side) => tabulate(sheet(side), formulas, () => 0));
  tablesOf(part).set(map, tables);
  return tables.map((table) => sumTerms(table, inputsAt(problem, x), x.length));
}
