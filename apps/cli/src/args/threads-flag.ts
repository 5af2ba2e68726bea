import type { Command } from "commander";
import { MAX_THREADS } from "../limits.ts";
import { addGroup, flag } from "./flag.ts";
import { integer } from "./parse.ts";

/** The flag that limits the threads. */
export interface ThreadsFlag {
  readonly threads?: number;
}

/** Adds the {@link ThreadsFlag} to a command. */
export function addThreadsFlag(command: Command): void {
  addGroup(command, "Threads:", [
    flag(
      "--threads <N>",
      `the most that compute at once, up to ${MAX_THREADS}; the results do not depend on it (default: all available cores)`,
      integer({ min: 1, max: MAX_THREADS }),
    ),
  ]);
}
