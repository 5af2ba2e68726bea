import { TOLERANCE } from "./cases.ts";
import type { Row, Verdict } from "./job.ts";
import { megabytes, rounded } from "./units.ts";

const HEADINGS = ["job", "time", "peak memory", "error", "measured", "target"];

function verdictCells({ measured, target, met }: Verdict): string[] {
  if (target === undefined) return [measured, ""];
  return [measured, `${target}: ${met === undefined ? "not measured" : met ? "met" : "**missed**"}`];
}

function errorCell(error: number | undefined, tolerance: number): string {
  if (error === undefined) return "";
  return `${error.toExponential(1)}${error <= tolerance ? "" : " **missed**"}`;
}

/** A row takes a line for each of its verdicts. */
function lines({ job, seconds, peakBytes, error, tolerance = TOLERANCE, verdicts }: Row): string[][] {
  const lead = [job, `${rounded(seconds)} s`, megabytes(peakBytes), errorCell(error, tolerance)];
  const [first = ["", ""], ...others] = verdicts.map(verdictCells);
  return [[...lead, ...first], ...others.map((cells) => [...lead.map(() => ""), ...cells])];
}

/** The rows as a Markdown table, with its columns aligned. */
export function markdownTable(rows: readonly Row[]): string {
  const body = rows.flatMap(lines);
  const widths = HEADINGS.map((heading, k) => Math.max(heading.length, ...body.map((cells) => cells[k].length)));
  return [HEADINGS, widths.map((width) => "-".repeat(width)), ...body]
    .map((cells) => `| ${cells.map((cell, k) => cell.padEnd(widths[k])).join(" | ")} |`)
    .join("\n");
}
