import type { Format } from "../../output/format.ts";
import type { Report, Section } from "../../report.ts";
import { jobReport, type SweepJob } from "../job.ts";

/** How a sweep's format frames the text of its rows. */
export interface Frame {
  /** The format in which the job's own command writes one orbit. */
  format(report: Report): Format;
  /** What leads the row at a line of the table. */
  lead(line: number, first: boolean): string;
  /** The text of a row that has no result. */
  refusal(line: number, reason: string): string;
}

/** Writes the sections of a sweep row by row, each as the job's own command would. */
export function rowFormats(job: SweepJob, frame: Frame): Pick<Format, "section"> & { closeRow(): string } {
  let row: { line: unknown; format: Format; index: number; converged: boolean } | undefined;
  const closeRow = (): string => {
    const text = row?.format.close(row.converged) ?? "";
    row = undefined;
    return text;
  };
  return {
    closeRow,
    *section(section: Section, index: number) {
      const { line, p, e, ...keys } = section.keys;
      if (line !== row?.line) {
        yield closeRow();
        yield frame.lead(Number(line), index === 0);
      }
      if ("refused" in section.details) {
        yield frame.refusal(Number(line), String(section.details.refused));
        return;
      }
      if (!row) {
        row = { line, format: frame.format(jobReport(job, { p: Number(p), e: Number(e) })), index: 0, converged: true };
        yield row.format.open();
      }
      row.converged &&= section.converged;
      yield* row.format.section({ ...section, keys }, row.index++);
    },
  };
}
