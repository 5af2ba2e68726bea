import { findColumn, type Scalars, type Section } from "../report.ts";
import { align, brief, scientific, type TextColumn } from "./align.ts";
import { toError } from "./to-error.ts";

const TOTAL_DIGITS = 13;
const ROW_DIGITS = 10;
const HEADINGS = {
  energy_infinity: "dE/dt infinity",
  energy_horizon: "dE/dt horizon",
  angularMomentum_infinity: "dL/dt infinity",
  angularMomentum_horizon: "dL/dt horizon",
};

/** A total flux or a rate of drift, to at most so many digits. */
export function totalCell({ details }: Section, name: string, digits: number): string {
  return toError(Number(details[name]), totalError(details, name), digits);
}

/** A row from the store of an earlier version has only the relative error. */
function totalError(details: Scalars, name: string): number {
  return Number(details[`${name}_error`] ?? Number(details.error) * Number(details[name]));
}

/** The modes or harmonics, one to a row. */
function breakdown(section: Section, errors: readonly Scalars[]): Generator<string> {
  const labels = section.columns.flatMap((column): TextColumn[] =>
    column.kind === "real" && column.whole ? [{ heading: column.name, cell: (row) => `${column.data[row]}` }] : [],
  );
  const values = Object.entries(HEADINGS).map(([name, heading]): TextColumn => {
    const { data } = findColumn(section, name, "real");
    const error = (row: number): number => {
      const own = Number(errors[row][`${name}_error`]);
      return Number.isNaN(own) ? totalError(section.details, name) : own;
    };
    return { heading, cell: (row) => toError(data[row], error(row), ROW_DIGITS) };
  });
  return align([...labels, ...values], section.count, " ");
}

/** The total fluxes and the drift of the orbit, after the section's rows if their `errors` are given. */
export function* fluxTable(section: Section, errors: readonly Scalars[] | undefined): Generator<string> {
  const { details, converged } = section;
  const cell = (name: string): string => totalCell(section, name, TOTAL_DIGITS).padStart(TOTAL_DIGITS + 9);
  const error = (name: string): string => scientific(Number(details[name]), 2);
  if (errors) yield* [...breakdown(section, errors), ""];
  const summed =
    "m" in details ? `l = ${details.l}, m = ${details.m ? "±" : ""}${details.m}` : `l up to ${details.lMax}`;
  yield `${summed}, relative error ${error("error")}, ` +
    `tolerance ${brief(Number(details.tolerance))} ${converged ? "met" : "NOT met"}`;
  yield `     ${["infinity", "horizon"].map((heading) => heading.padStart(TOTAL_DIGITS + 9)).join("")}`;
  yield `dE/dt${cell("energy_infinity")}${cell("energy_horizon")}`;
  yield `dL/dt${cell("angularMomentum_infinity")}${cell("angularMomentum_horizon")}`;
  if (details.dpdt === undefined) return;
  yield "";
  yield `dp/dt${cell("dpdt")} ± ${error("dpdt_error")}`;
  yield `de/dt${cell("dedt")} ± ${error("dedt_error")}`;
}
