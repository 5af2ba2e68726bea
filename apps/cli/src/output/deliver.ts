import type { OutputFlags } from "../args/output-flags.ts";
import { type Io, say } from "../io.ts";
import { computeSections } from "../jobs/compute-sections.ts";
import { describe, type Report, type Series } from "../report.ts";
import { csvFormat } from "./csv-format.ts";
import { jsonFormat } from "./json-format.ts";
import { UNSTABLE } from "./orbit-constants.ts";
import { createProgress } from "./progress.ts";
import { tableFormat } from "./table-format.ts";
import { writeText } from "./write-text.ts";

/** How a command hands over its report. */
export type Deliver = (report: Report | Series, flags: OutputFlags) => Promise<void>;

const FORMATS = { table: tableFormat, json: jsonFormat, csv: csvFormat };

/** Computes a report and writes it as it goes. Returns whether all that was computed met the tolerance. */
export async function deliver(report: Report | Series, flags: OutputFlags, io: Io): Promise<boolean> {
  const { format: formatName = "table", quiet = false } = flags;
  const format = "tasks" in report ? FORMATS[formatName](report) : report.format(formatName);
  const progress = await createProgress(quiet, io);
  let converged = true;
  let index = 0;
  let lastWarning = "";
  const sections = "tasks" in report ? computeSections(report.tasks, progress) : report.sections(progress);
  for await (const section of sections) {
    converged &&= section.converged;
    if (section.warning) {
      const warning = [describe(section.keys), section.warning].filter(Boolean).join(": ");
      if (warning !== lastWarning) say(io, "warning", warning);
      lastWarning = warning;
    }
    // Nothing is written before the first section is in hand, so that a refused job leaves stdout empty.
    if (index === 0 && !(await writeText(io.stdout, [format.open()]))) return converged;
    if (!(await writeText(io.stdout, format.section(section, index++)))) return converged;
  }
  await writeText(io.stdout, [index === 0 ? format.open() : "", format.close(converged)]);
  if ("orbit" in report && !report.orbit.stable && formatName !== "table" && !quiet) say(io, "note", UNSTABLE);
  return converged;
}
