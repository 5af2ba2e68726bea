import { findColumn, type Section } from "../report.ts";
import { align, brief, scientific, type TextColumn } from "./align.ts";
import { toError } from "./to-error.ts";

const DIGITS = 11;

/** A piece of a waveform. The widths are fixed, so that later pieces line up under the headings of the `first`. */
export function* waveformTable(section: Section, first: boolean, legend: string): Generator<string> {
  const { lMax, tolerance } = section.details;
  const u = findColumn(section, "u", "real").data;
  const converged = findColumn(section, "converged", "coded").data;
  const error = findColumn(section, "error", "real").data;
  const numbers = (heading: string, data: Float64Array): TextColumn => ({
    heading,
    width: DIGITS + 7,
    cell: (row) => toError(data[row], error[row], DIGITS),
  });
  const values = section.columns.flatMap(({ name, kind, data }) => {
    if (kind === "complex") return [numbers(`Re ${name}`, data.re), numbers(`Im ${name}`, data.im)];
    return kind === "real" && name !== "u" && name !== "error" ? [numbers(name, data)] : [];
  });
  const columns: TextColumn[] = [
    { heading: "u", width: DIGITS + 7, cell: (row) => brief(u[row], DIGITS) },
    ...values,
    { heading: "error", width: 9, cell: (row) => scientific(error[row], 2) },
    { heading: "", width: 1, cell: (row) => (converged[row] ? "" : "!") },
  ];
  const lines = align(columns, section.count, " ");
  if (first) yield* [`l up to ${lMax}, tolerance ${brief(Number(tolerance))}`, legend];
  else lines.next();
  yield* lines;
}
