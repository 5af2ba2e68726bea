import { InputError } from "@emri/math";
import { quote } from "@emri/math/internal";
import type { OutputFlags } from "../../args/shared-flags.ts";
import type { Io } from "../../io.ts";
import { plotWriter } from "../../plot/plot-writer.ts";
import { hdf5Writer } from "../hdf5/hdf5-writer.ts";
import type { Result } from "../result.ts";
import type { Sink } from "../sink.ts";
import { csvWriter } from "./csv-writer.ts";
import { fileSink, textWriter } from "./file-sink.ts";
import { aboutResult } from "./record.ts";
import { findTarget, type Target } from "./target.ts";

/** The sinks of `--out` and then `--plot`, one at a time. It refuses a file that could not be written. */
export async function* openFiles(
  result: Result,
  flags: OutputFlags,
  argv: readonly string[],
  io: Io,
): AsyncGenerator<Sink> {
  const { out, plot } = flags;
  const { format, reads = [] } = result;
  const about = aboutResult(result, argv);
  if (out) {
    if (flags.format !== undefined && flags.format !== out.kind) {
      throw new InputError(`--format ${flags.format} contradicts --out ${quote(out.name)}; leave out --format`);
    }
    const writers = {
      json: (target: Target) => textWriter(target, format("json", about)),
      csv: (target: Target) => csvWriter(target, result, about),
      h5: (target: Target) => hdf5Writer(target, result, about),
    };
    yield fileSink(await writers[out.kind](findTarget(out.name, reads)), io);
  }
  if (plot) yield fileSink(await plotWriter(findTarget(plot.name, reads), plot.kind, result, about), io);
}
