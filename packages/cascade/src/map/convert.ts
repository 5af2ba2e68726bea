import { heightFromTortoise } from "@emri/geodesic/internal";
import { InputError } from "@emri/math";
import type { ComplexArray, Field, ModeInfo, Samples } from "../field.ts";
import { Sheet } from "../formula/sheet.ts";
import { type Table, tabulate } from "../formula/table.ts";
import type { ModeMap } from "../kind.ts";
import { memoise } from "../memoise.ts";
import { createField } from "../sum/create-field.ts";
import { formulaOf } from "./view.ts";

/** The points that are converted together. */
const BLOCK = 256;

/** Quantities that are sums of others with real functions of $r$ as coefficients, such as those of another basis. */
export type Conversion<Name extends string> = Pick<ModeMap<Name>, "formulas" | "names">;

const tablesOf = memoise((_: Conversion<string>) => new Map<string, Table>());

function tableOf(conversion: Conversion<string>, given: readonly string[]): Table {
  const tables = tablesOf(conversion);
  let table = tables.get(`${given}`);
  if (table !== undefined) return table;
  const formulas = conversion.names.map((name) => formulaOf(name.replace(/^dt_/, "")));
  table = tabulate(new Sheet(conversion.formulas, given.map(formulaOf)), formulas, () => 0);
  if (table.terms.some(({ unknown, imaginary, power }) => !unknown || imaginary || power)) {
    throw new InputError("a conversion must be linear, with real coefficients and no s");
  }
  tables.set(`${given}`, table);
  return table;
}

/** $r - 2$ at some points of samples. Near the horizon only the tortoise coordinate has it. */
export function heightsOf(
  { r, rStar }: Pick<Samples<string>, "r" | "rStar">,
  first: number,
  end: number,
): Float64Array {
  return r.slice(first, end).map((radius, k) => (radius > 2.5 ? radius - 2 : heightFromTortoise(rStar[first + k])));
}

function convertSamples<Name extends string>(samples: Samples<string>, to: Conversion<Name>, l: number): Samples<Name> {
  const { values, r } = samples;
  const { terms, starts, radial } = tableOf(to, Object.keys(values));
  const given = Object.values(values);
  const fresh = (count: number): ComplexArray => ({ re: new Float64Array(count), im: new Float64Array(count) });
  // The results take over the arrays that were given.
  const arrays = to.names.map((_, q) => given[q] ?? fresh(r.length));
  const sums = to.names.map(() => fresh(BLOCK));
  for (let first = 0; first < r.length; first += BLOCK) {
    const x = heightsOf(samples, first, first + BLOCK);
    const factors = radial.run({ l, x, r: r.subarray(first) }, x.length);
    to.names.forEach((name, q) => {
      const [re, im] = [sums[q].re.fill(0), sums[q].im.fill(0)];
      for (let k = starts[q]; k < starts[q + 1]; k++) {
        const { unknown } = terms[k];
        const from = values[name.startsWith("dt_") ? `dt_${unknown}` : unknown.replace(/(.*)'/, "dr_$1")];
        for (let j = 0; j < x.length; j++) {
          re[j] += factors[k * x.length + j] * from.re[first + j];
          im[j] += factors[k * x.length + j] * from.im[first + j];
        }
      }
    });
    arrays.forEach(({ re, im }, q) => {
      re.set(sums[q].re.subarray(0, x.length), first);
      im.set(sums[q].im.subarray(0, x.length), first);
    });
  }
  return {
    ...samples,
    values: Object.fromEntries(to.names.map((name, q) => [name, arrays[q]])) as Samples<Name>["values"],
  };
}

/** A field of a mode in other quantities. Each point keeps its `error`. */
export function convert<Name extends string>(
  field: Pick<Field<string>, "sample">,
  to: Conversion<Name>,
  mode: ModeInfo,
): Field<Name> {
  return createField(to.names, mode.tolerance * mode.scale, (grid) => convertSamples(field.sample(grid), to, mode.l));
}
