import { findColumn, type Section } from "../report.ts";
import { align, brief, scientific, type TextColumn } from "./align.ts";

const TOTAL_DIGITS = 13;
const ROW_DIGITS = 10;
const HEADINGS = {
  energy_infinity: "dE/dt infinity",
  energy_horizon: "dE/dt horizon",
  angularMomentum_infinity: "dL/dt infinity",
  angularMomentum_horizon: "dL/dt horizon",
};

/** The modes or harmonics, one to a row. */
function breakdown(section: Section): Generator<string> {
  const labels = section.columns.flatMap((column): TextColumn[] =>
    column.kind === "real" && column.whole ? [{ heading: column.name, cell: (row) => `${column.data[row]}` }] : [],
  );
  const values = Object.entries(HEADINGS).map(([name, heading]): TextColumn => {
    const { data } = findColumn(section, name, "real");
    return { heading, cell: (row) => scientific(data[row], ROW_DIGITS) };
  });
  return align([...labels, ...values], section.count, " ");
}

/** The total fluxes and the drift of the orbit, after the section's rows if they are `listed`. */
export function* fluxTable(section: Section, listed: boolean): Generator<string> {
  const { details, converged } = section;
  const cell = (name: string): string => scientific(Number(details[name]), TOTAL_DIGITS).padStart(TOTAL_DIGITS + 9);
  const error = (name: string): string => scientific(Number(details[name]), 2);
  if (listed) yield* [...breakdown(section), ""];
  yield `l up to ${details.lMax}, relative error ${error("error")}, ` +
    `tolerance ${brief(Number(details.tolerance))} ${converged ? "met" : "NOT met"}`;
  yield `     ${["infinity", "horizon"].map((heading) => heading.padStart(TOTAL_DIGITS + 9)).join("")}`;
  yield `dE/dt${cell("energy_infinity")}${cell("energy_horizon")}`;
  yield `dL/dt${cell("angularMomentum_infinity")}${cell("angularMomentum_horizon")}`;
  if (details.dpdt === undefined) return;
  yield "";
  yield `dp/dt${cell("dpdt")} ± ${error("dpdt_error")}`;
  yield `de/dt${cell("dedt")} ± ${error("dedt_error")}`;
}
