import type { Writable } from "node:stream";

/** Where a run writes. */
export interface Io {
  /** Takes the results. */
  readonly stdout: Writable;
  /** Takes progress, warnings and errors. */
  readonly stderr: Writable & { readonly isTTY?: boolean };
}

/** Writes one line of message. */
export function say(io: Io, kind: "error" | "warning" | "note", message: string): void {
  io.stderr.write(`emri: ${kind}: ${message}\n`);
}
