import type { Job } from "../../command.ts";
import { brief, scientific, toError } from "../../output/numbers.ts";
import type { Format } from "../../output/sink.ts";
import { align, overviewFormat, type TextColumn } from "../../output/table-format.ts";
import type { Scalars, Section } from "../../section.ts";
import { type FluxFlags, fluxTables } from "./section.ts";

const TOTAL_DIGITS = 13;
const ROW_DIGITS = 10;
/** The columns of the four fluxes. */
export const FLUX_HEADINGS: Readonly<Record<string, string>> = {
  energy_infinity: "dE/dt infinity",
  energy_horizon: "dE/dt horizon",
  angularMomentum_infinity: "dL/dt infinity",
  angularMomentum_horizon: "dL/dt horizon",
};

/** A total flux or a rate of drift, to at most so many digits. */
function totalCell({ details }: Section, name: string, digits: number): string {
  return toError(Number(details[name]), totalError(details, name), digits);
}

/** A row from the store of an earlier version has only the relative error. */
function totalError(details: Scalars, name: string): number {
  return Number(details[`${name}_error`] ?? Number(details.error) * Number(details[name]));
}

/** The modes or harmonics, one to a row. */
function breakdown({ details }: Section, rows: readonly Readonly<Record<string, number>>[]): Generator<string> {
  const labels = ["l", "m", "n"].filter((name) => name in rows[0]);
  const values = Object.entries(FLUX_HEADINGS).map(([name, heading]): TextColumn => {
    const error = (own: number): number => (Number.isNaN(own) ? totalError(details, name) : own);
    return { heading, cell: (k) => toError(rows[k][name], error(rows[k][`${name}_error`]), ROW_DIGITS) };
  });
  return align(
    [...labels.map((heading) => ({ heading, cell: (k: number) => `${rows[k][heading]}` })), ...values],
    rows.length,
    " ",
  );
}

/** The total fluxes and the drift of the orbit, after any rows of modes or harmonics. */
export function* fluxTable(section: Section, { flags }: Job<FluxFlags>): Generator<string> {
  const { details, converged } = section;
  const cell = (name: string): string => totalCell(section, name, TOTAL_DIGITS).padStart(TOTAL_DIGITS + 9);
  const error = (name: string): string => scientific(Number(details[name]), 2);
  if (flags.by !== "total") yield* [...breakdown(section, fluxTables(section)[`${flags.by}s`]), ""];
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

const SWEEP_DIGITS = 11;

/** One table of the total fluxes of a sweep. An orbit takes two lines, so that they fit a terminal with all their digits. */
export function totalsTable(): Format {
  return overviewFormat({ "": 8, "dE/dt": 16, "dL/dt": 16, error: 7 }, (section) => {
    const fluxes = (where: string): string[] => [
      where,
      ...["energy", "angularMomentum"].map((name) => totalCell(section, `${name}_${where}`, SWEEP_DIGITS)),
    ];
    return [[...fluxes("infinity"), scientific(Number(section.details.error), 2)], fluxes("horizon")];
  });
}
