import type { OutputFlags } from "../args/shared-flags.ts";
import { type Io, say } from "../io.ts";
import { UNSTABLE } from "../orbit.ts";
import { advisedTolerance, jointAdvice, type Section, warningOf } from "../section.ts";
import { attempt, unwrap } from "../threads/task.ts";
import type { Means } from "../work.ts";
import type { Result } from "./result.ts";
import { type Sink, textSink } from "./sink.ts";

/** What a command is given, once its flags are known. */
export interface Run extends Means {
  readonly io: Io;
  /** Computes a result, and writes it where the flags say. */
  write(result: Result): Promise<void>;
}

/** Adds the sinks of `--out` and `--plot`. Their code is a bundle apart, with its own copy of the error classes. */
async function addFiles(sinks: Sink[], ...request: [Result, OutputFlags, readonly string[], Io]): Promise<void> {
  const { openFiles } = await import("./file/open-files.ts");
  const opened = await attempt(async () => {
    for await (const sink of openFiles(...request)) sinks.push(sink);
  });
  // This gives an error the class of this bundle, which decides the exit code.
  unwrap(opened);
}

/** Hands each section to the sinks, for as long as one of them wants more. */
async function pour(sections: AsyncIterable<Section>, sinks: readonly Sink[], io: Io): Promise<boolean> {
  let converged = true;
  let [lastWarning, missed, tolerance] = ["", 0, 0];
  for await (const section of sections) {
    converged &&= section.converged;
    const warning = warningOf(section) ?? lastWarning;
    if (warning !== lastWarning) {
      say(io, "warning", warning);
      if (section.count > 0) [missed, tolerance] = [missed + 1, Math.max(tolerance, advisedTolerance(warning))];
    }
    lastWarning = warning;
    let wanted = false;
    for (const sink of sinks) wanted = (await sink.add(section)) || wanted;
    if (!wanted) return converged;
  }
  for (const sink of sinks) await sink.finish(converged);
  if (missed > 1) say(io, "warning", jointAdvice(missed, tolerance));
  return converged;
}

/**
 * Computes a result and writes it as it goes. Returns whether all that was computed met the tolerance. Files record
 * `argv`, the arguments of the command.
 */
export async function deliver(
  result: Result,
  flags: OutputFlags,
  io: Io,
  argv: readonly string[] = [],
): Promise<boolean> {
  const { out, plot, quiet } = flags;
  const shown = out ? undefined : (flags.format ?? "table");
  // This refuses bad flags before any file is opened.
  const sections = result.sections();
  const sinks = shown ? [textSink(io.stdout, result.format(shown))] : [];
  try {
    if (out || plot) await addFiles(sinks, result, flags, argv, io);
    const converged = await pour(sections, sinks, io);
    if (result.orbit?.stable === false && shown !== "table" && !quiet) say(io, "note", UNSTABLE);
    return converged;
  } finally {
    for (const sink of sinks) sink.dispose?.();
  }
}
