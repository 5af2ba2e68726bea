import { verdictLine } from "../../mode-sum.ts";
import { brief, scientific, toError } from "../../output/numbers.ts";
import { align, type TextColumn } from "../../output/table-format.ts";
import { findColumn, type Section } from "../../section.ts";
import { COMPONENTS } from "./section.ts";

const WIDTH = 100;
const DIGITS = { coordinate: 6, most: 12 };
/** The characters of a cell besides its digits: a gap, a sign, a point and an exponent. */
const PADDING = 7;
/** The power of r that turns a point's error into that of a quantity. */
const POWERS: Readonly<Record<string, number>> = { t: 0, r: 0, phi: -1, h_uu: 1 };

/** Values beside their coordinates, with as many of their right digits as fit. `headings` are by the names of columns. */
function block(section: Section, coordinates: string[], headings: Record<string, string>): Generator<string> {
  const read = (name: string): Float64Array => findColumn(section, name, "real").data;
  const [error, r, met] = [read("error"), read("r"), findColumn(section, "converged", "coded").data];
  const lead = coordinates.map((heading) => {
    const values = read(heading);
    const cell = (k: number): string => brief(values[k], DIGITS.coordinate);
    return { heading, cell, width: values.reduce((most, _, k) => Math.max(most, cell(k).length), heading.length) };
  });
  const mark = { heading: "", width: 1, cell: (k: number) => (met[k] ? "" : "!") };
  const room = [...lead, mark].reduce((left, { width }) => left - width - 1, WIDTH + 1);
  const digits = Math.min(DIGITS.most, Math.floor(room / Object.keys(headings).length) - PADDING);
  const columns = Object.entries(headings).map(([name, heading]): TextColumn => {
    const [values, power] = [read(name), POWERS[name.replace(/.*\./, "")]];
    // A part is exactly zero where its symmetry makes it so.
    return { heading, cell: (k) => (values[k] === 0 ? "0" : toError(values[k], error[k] * r[k] ** power, digits)) };
  });
  return align([...lead, ...columns, mark], section.count, " ");
}

function headingsOf(part: string, suffix = ""): Record<string, string> {
  return Object.fromEntries(COMPONENTS.map((name) => [`${part}.${name}`, `F^${name}${suffix}`]));
}

/** The whole force, its two parts, and the mean rates. */
export function* forceTable(section: Section): Generator<string> {
  const detail = (name: string): number => Number(section.details[name]);
  const rate = (name: string): string => {
    const error = detail(`averageError.${name}`);
    return `${toError(detail(`average.${name}`), error, DIGITS.most)} ± ${scientific(error, 2)}`;
  };
  const worst = findColumn(section, "error", "real").data.reduce((a, b) => Math.max(a, b));
  yield `Self-force per unit μ², in Lorenz gauge with alpha = ${brief(detail("alpha"), 10)}`;
  yield verdictLine(section, worst / detail("peak"));
  yield "";
  yield* block(section, ["chi", "t", "r"], { ...headingsOf("force"), h_uu: "h_uu" });
  yield "";
  yield* block(section, ["chi"], { ...headingsOf("conservative", " cons"), ...headingsOf("dissipative", " diss") });
  yield "";
  yield `mean dE/dt = ${rate("energyRate")}`;
  yield `mean dL/dt = ${rate("angularMomentumRate")}`;
}
