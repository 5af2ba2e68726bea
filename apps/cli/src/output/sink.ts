import { fstatSync, writeFileSync } from "node:fs";
import { Writable } from "node:stream";
import { isatty } from "node:tty";
import type { Section } from "../section.ts";

const CAUSES: Readonly<Record<string, string>> = {
  ENOENT: "its folder does not exist",
  ENOTDIR: "a part of its path is not a folder",
  EACCES: "permission is denied",
  EPERM: "permission is denied",
  EROFS: "the file system is read-only",
  ENAMETOOLONG: "its name is too long",
  ELOOP: "its links form a loop",
  ENOSPC: "the disk is full",
  EDQUOT: "the disk quota is used up",
  EFBIG: "it is over the limit on a file's size",
};

/** Why a write failed, in plain words where the system's code has them. */
export function writeCause(error: unknown): string {
  const { code = "", message = String(error) } = error as NodeJS.ErrnoException;
  return CAUSES[code] ?? message;
}

/**
 * A stream to an open file, or undefined if the descriptor is a pipe, a socket or a terminal. Node's own stdout takes a
 * short write to a file for a whole one. This writes the rest, and so meets the error that cut it short.
 */
export function fileStream(descriptor: number): Writable | undefined {
  // Node's realpath reads the buffer of the last plain stat. If that was a pipe's, later imports stop following links.
  const stats = fstatSync(descriptor, { bigint: true });
  if (stats.isFIFO() || stats.isSocket() || isatty(descriptor)) return undefined;
  return new Writable({
    write(chunk, _encoding, done) {
      try {
        writeFileSync(descriptor, chunk);
      } catch (error) {
        return done(error as Error);
      }
      done();
    },
  });
}

const CHUNK_LENGTH = 65_536;

/** The error for a failed write to stdout. */
export function cannotWriteResults(error: unknown): Error {
  return new Error(`cannot write the results: ${writeCause(error)}`);
}

/**
 * Watches a stream for failed writes, also those that nobody waits for. The function that it returns waits until all is
 * written, and throws if anything was lost other than to a reader that has gone.
 */
export function watchWrites(stream: Writable): () => Promise<void> {
  let first: NodeJS.ErrnoException | undefined;
  stream.on("error", (error) => {
    first ??= error;
  });
  return async () => {
    if (stream.writableLength > 0) await new Promise((resolve) => stream.write("", resolve));
    // The event comes some ticks after the write.
    await new Promise(setImmediate);
    if (first && first.code !== "EPIPE") throw cannotWriteResults(first);
  };
}

function send(stream: Writable, chunk: string): Promise<boolean> {
  return new Promise((resolve, reject) => {
    stream.write(chunk, (error?: NodeJS.ErrnoException | null) => {
      if (!error || error.code === "EPIPE") resolve(!error);
      else reject(cannotWriteResults(error));
    });
  });
}

/** Joins pieces of text into chunks that are worth a write each. */
export function* chunks(pieces: Iterable<string>): Generator<string> {
  let chunk = "";
  for (const piece of pieces) {
    chunk += piece;
    if (chunk.length < CHUNK_LENGTH) continue;
    yield chunk;
    chunk = "";
  }
  if (chunk !== "") yield chunk;
}

/**
 * Writes text in chunks, and waits for each, so that a slow reader never makes it pile up in memory.
 * Returns false if the reader has gone, as `head` does when it has enough.
 */
export async function writeText(stream: Writable, pieces: Iterable<string>): Promise<boolean> {
  for (const chunk of chunks(pieces)) if (!(await send(stream, chunk))) return false;
  return true;
}

/** The formats of text. */
export type FormatName = "table" | "json" | "csv";

/** Turns the sections of one result into text, in order. */
export interface Format {
  /** What comes before the sections. */
  readonly head?: string;
  /** A section, in pieces of bounded size. */
  section(section: Section, index: number): Iterable<string>;
  /** What comes after the sections. */
  close?(converged: boolean): string;
}

/** The text of a format, piece by piece. The head waits for the first section, so that a refused job writes nothing. */
export function textOf({ head = "", section, close }: Format): { add(next: Section): Iterable<string>; end(): string } {
  let [index, converged] = [0, true];
  return {
    *add(next) {
      converged &&= next.converged;
      if (index === 0) yield head;
      yield* section(next, index++);
    },
    end: () => (index === 0 ? head : "") + (close?.(converged) ?? ""),
  };
}

/** Takes the sections of one result, in order. */
export interface Sink {
  /** Takes a section. Returns false if no more are wanted. */
  add(section: Section): Promise<boolean>;
  /** Completes the output, after the last section. */
  finish(converged: boolean): Promise<void>;
  /** Releases what it holds, whether it was finished or not. */
  dispose?(): void;
}

/** Writes text to a stream. */
export function textSink(stream: Writable, format: Format): Sink {
  const text = textOf(format);
  let read = true;
  return {
    async add(section) {
      read &&= await writeText(stream, text.add(section));
      return read;
    },
    finish: async () => void (read && (await writeText(stream, [text.end()]))),
  };
}
