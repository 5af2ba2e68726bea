import { fstatSync, writeFileSync } from "node:fs";
import { Writable } from "node:stream";
import { isatty } from "node:tty";

/**
 * A stream to an open file, or undefined if the descriptor is a pipe, a socket or a terminal. Node's own stdout takes a
 * short write to a file for a whole one. This writes the rest, and so meets the error that cut it short.
 */
export function fileStream(descriptor: number): Writable | undefined {
  const stats = fstatSync(descriptor);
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
