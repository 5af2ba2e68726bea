import type { Writable } from "node:stream";

const CHUNK_LENGTH = 65_536;

function send(stream: Writable, chunk: string): Promise<boolean> {
  return new Promise((resolve, reject) => {
    stream.write(chunk, (error?: NodeJS.ErrnoException | null) => {
      if (!error || error.code === "EPIPE") resolve(!error);
      else reject(new Error(`cannot write the results: ${error.message}`));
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
