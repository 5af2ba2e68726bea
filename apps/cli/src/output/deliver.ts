import type { OutputFlags } from "../args/output-flags.ts";
import { type Io, say } from "../io.ts";
import { computeSections } from "../jobs/compute-sections.ts";
import { type Compute, type Report, type Scalars, type Section, type Series, warningOf } from "../report.ts";
import { attempt, unwrap } from "../threads/outcome.ts";
import { csvFormat } from "./csv-format.ts";
import type { FileRequest } from "./file/open-files.ts";
import type { Format, FormatName } from "./format.ts";
import { jsonFormat } from "./json-format.ts";
import { UNSTABLE } from "./orbit-constants.ts";
import { createProgress } from "./progress.ts";
import { type Sink, textSink } from "./sink.ts";
import { tableFormat } from "./table-format.ts";

/** How a command hands over its report. */
export type Deliver = (report: Report | Series, flags: OutputFlags) => Promise<void>;

const FORMATS = { table: tableFormat, json: jsonFormat, csv: csvFormat };

/** Adds the sinks of `--out` and `--plot`. Their code is a bundle apart, with its own copy of the error classes. */
async function addFiles(sinks: Sink[], request: FileRequest, io: Io): Promise<void> {
  const { openFiles } = await import("./file/open-files.ts");
  const opened = await attempt(async () => {
    for await (const sink of openFiles(request, io)) sinks.push(sink);
  });
  // This gives an error the class of this bundle, which decides the exit code.
  unwrap(opened);
}

/** Hands each section to the sinks, for as long as one of them wants more. */
async function pour(sections: AsyncIterable<Section>, sinks: readonly Sink[], io: Io): Promise<boolean> {
  let converged = true;
  let lastWarning = "";
  for await (const section of sections) {
    converged &&= section.converged;
    const warning = warningOf(section) ?? lastWarning;
    if (warning !== lastWarning) say(io, "warning", warning);
    lastWarning = warning;
    let wanted = false;
    for (const sink of sinks) wanted = (await sink.add(section)) || wanted;
    if (!wanted) return converged;
  }
  for (const sink of sinks) await sink.finish(converged);
  return converged;
}

/**
 * Computes a report and writes it as it goes. Returns whether all that was computed met the tolerance. Files record
 * `argv`, the arguments of the command.
 */
export async function deliver(
  report: Report | Series,
  flags: OutputFlags,
  io: Io,
  argv: readonly string[] = [],
): Promise<boolean> {
  const { out, plot, quiet = false } = flags;
  const shown = out ? undefined : (flags.format ?? "table");
  const format = (name: FormatName, about?: Scalars): Format =>
    "tasks" in report ? FORMATS[name](report, about) : report.format(name, about);
  const sinks = shown ? [textSink(io.stdout, format(shown))] : [];
  try {
    const progress = await createProgress(quiet, io);
    const compute: Compute = (tasks) => computeSections(tasks, progress);
    if (out || plot) await addFiles(sinks, { report, flags, argv, format, compute }, io);
    const sections = "tasks" in report ? compute(report.tasks) : report.sections(progress);
    const converged = await pour(sections, sinks, io);
    if ("orbit" in report && !report.orbit.stable && shown !== "table" && !quiet) say(io, "note", UNSTABLE);
    return converged;
  } finally {
    for (const sink of sinks) sink.dispose?.();
  }
}
