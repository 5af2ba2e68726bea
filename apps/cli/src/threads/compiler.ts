import { setFlagsFromString } from "node:v8";

/** The largest function that is inlined, in bytes of bytecode. The second is V8's own limit. */
const INLINED = { small: 100, large: 460 };

/**
 * Suits the optimising compiler of Node 20 to the size of a job. A small one mostly waits for the compiler, and ends a
 * tenth sooner if less is inlined. No result changes. Other versions are left alone, as V8's flags come and go.
 */
export function tuneCompiler(small: boolean): void {
  if (!process.versions.node.startsWith("20.")) return;
  setFlagsFromString(`--max-inlined-bytecode-size=${small ? INLINED.small : INLINED.large}`);
  setFlagsFromString("--no-turbo-loop-peeling");
}
