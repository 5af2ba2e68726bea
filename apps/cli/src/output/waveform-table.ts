import { findColumn, type Section } from "../report.ts";
import { align, brief, scientific, type TextColumn } from "./align.ts";

const DIGITS = 11;

function numbers(heading: string, data: Float64Array, digits: number): TextColumn {
  return { heading, width: digits + 7, cell: (row) => scientific(data[row], digits) };
}

/** A piece of a waveform. The widths are fixed, so that later pieces line up under the headings of the `first`. */
export function* waveformTable(section: Section, first: boolean, legend: string): Generator<string> {
  const { lMax, tolerance } = section.details;
  const u = findColumn(section, "u", "real").data;
  const converged = findColumn(section, "converged", "coded").data;
  const values = section.columns.flatMap(({ name, kind, data }) => {
    if (kind === "complex") return [numbers(`Re ${name}`, data.re, DIGITS), numbers(`Im ${name}`, data.im, DIGITS)];
    return kind === "real" && name !== "u" ? [numbers(name, data, name === "error" ? 2 : DIGITS)] : [];
  });
  const columns: TextColumn[] = [
    { heading: "u", width: DIGITS + 7, cell: (row) => brief(u[row], DIGITS) },
    ...values,
    { heading: "", width: 1, cell: (row) => (converged[row] ? "" : "!") },
  ];
  const lines = align(columns, section.count, " ");
  if (first) yield* [`l up to ${lMax}, tolerance ${brief(Number(tolerance))}`, legend];
  else lines.next();
  yield* lines;
}
