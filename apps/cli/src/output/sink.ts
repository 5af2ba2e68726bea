import type { Writable } from "node:stream";
import type { Section } from "../report.ts";
import type { Format } from "./format.ts";
import { writeText } from "./write-text.ts";

/** Takes the sections of one result, in order. */
export interface Sink {
  /** Takes a section. Returns false if no more are wanted. */
  add(section: Section): Promise<boolean>;
  /** Completes the output, after the last section. */
  finish(converged: boolean): Promise<void>;
  /** Releases what it holds, whether it was finished or not. */
  dispose?(): void;
}

/** Writes text to a stream. Nothing is written before the first section, so that a refused job leaves it empty. */
export function textSink(stream: Writable, format: Format): Sink {
  let index = 0;
  let read = true;
  return {
    async add(section) {
      if (read && index === 0) read = await writeText(stream, [format.open()]);
      read &&= await writeText(stream, format.section(section, index++));
      return read;
    },
    async finish(converged) {
      if (read) await writeText(stream, [index === 0 ? format.open() : "", format.close(converged)]);
    },
  };
}
