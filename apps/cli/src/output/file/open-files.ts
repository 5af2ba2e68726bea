import { InputError } from "@emri/math";
import { quote } from "@emri/math/internal";
import type { OutputFlags } from "../../args/output-flags.ts";
import type { Io } from "../../io.ts";
import { plotWriter } from "../../plot/plot-writer.ts";
import type { Compute, Report, Scalars, Series } from "../../report.ts";
import type { Format, FormatName } from "../format.ts";
import { hdf5Writer } from "../hdf5/hdf5-writer.ts";
import type { Sink } from "../sink.ts";
import { conventions } from "./conventions.ts";
import { csvWriter } from "./csv-writer.ts";
import { fileSink } from "./file-sink.ts";
import { type ShapeFlags, subjectOf } from "./subject.ts";
import { findTarget, type Target } from "./target.ts";
import { textWriter } from "./text-writer.ts";

/** A report, and how it was asked for. */
export interface FileRequest {
  readonly report: Report | Series;
  readonly flags: OutputFlags & ShapeFlags;
  readonly argv: readonly string[];
  readonly compute: Compute;
  /** The report's form of each format. */
  format(name: FormatName, about?: Scalars): Format;
}

/** The sinks of `--out` and then `--plot`, one at a time. It refuses a file that could not be written. */
export async function* openFiles(request: FileRequest, io: Io): AsyncGenerator<Sink> {
  const { report, flags, argv, format } = request;
  const { out, plot } = flags;
  const subject = subjectOf(report, flags, argv);
  const reads = "reads" in report ? report.reads : [];
  if (out) {
    if (flags.format !== undefined && flags.format !== out.kind) {
      throw new InputError(`--format ${flags.format} contradicts --out ${quote(out.name)}; leave out --format`);
    }
    const about = { inputs: subject.inputs, conventions: conventions(subject) };
    const writers = {
      json: (target: Target) => textWriter(target, format("json", about)),
      csv: (target: Target) => csvWriter(target, format("csv"), subject),
      h5: (target: Target) => hdf5Writer(target, subject),
    };
    yield fileSink(await writers[out.kind](findTarget(out.name, reads)), io);
  }
  if (plot) yield fileSink(await plotWriter(findTarget(plot.name, reads), plot.kind, subject, request), io);
}
