import type { Writable } from "node:stream";
import { writeCause } from "./write-cause.ts";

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
