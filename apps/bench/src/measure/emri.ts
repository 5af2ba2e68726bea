import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { runProgram } from "./run-program.ts";

const require = createRequire(import.meta.url);
const MANIFEST = "@emri/cli/package.json";
const EXECUTABLE = join(dirname(require.resolve(MANIFEST)), require(MANIFEST).bin.emri);
const TOLERANCE_MISSED = 3;

/** The tolerance of the runs that others are judged against. */
export const TIGHTER = 1e-12;

/** Node's arguments for a command line of the built executable. */
export function emri(line: string): string[] {
  return [EXECUTABLE, ...line.split(" ")];
}

/** The result of a command line. */
export function resultOf<Result>(line: string): Result {
  return JSON.parse(runProgram(process.execPath, emri(`${line} --format json`)).stdout);
}

/** The result at the tighter tolerance. Where rounding keeps it from that, it is still the best that there is. */
export function tighterResultOf<Result>(line: string): Result {
  const args = emri(`${line} --format json --tol ${TIGHTER}`);
  return JSON.parse(runProgram(process.execPath, args, [0, TOLERANCE_MISSED]).stdout);
}
