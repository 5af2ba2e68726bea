import { setFlagsFromString } from "node:v8";

/** The bytes of bytecode that may be inlined into one function. The second is V8's own limit. */
const INLINED = { small: 200, large: 920 };

/**
 * Suits the optimising compiler of Node 20 to the size of a job. A small one mostly waits for the compiler, and ends a
 * tenth sooner if less is inlined. No result changes. Other versions are left alone, as V8's flags come and go.
 *
 * The compiler may be at work in another thread, and reads each of these flags once for a function. One that it reads
 * twice, such as `--max-inlined-bytecode-size`, aborts the process if it changes in between.
 */
export function tuneCompiler(small: boolean): void {
  if (!process.versions.node.startsWith("20.")) return;
  setFlagsFromString(`--max-inlined-bytecode-size-cumulative=${small ? INLINED.small : INLINED.large}`);
  setFlagsFromString("--no-turbo-loop-peeling");
}
