import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { runProgram } from "./run-program.ts";

const require = createRequire(import.meta.url);
const MANIFEST = "@emri/cli/package.json";
const EXECUTABLE = join(dirname(require.resolve(MANIFEST)), require(MANIFEST).bin.emri);

/** The exit codes with which there is a result: the tolerance is met, or missed. */
export const WRITTEN: readonly number[] = [0, 3];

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
export function tighterResultOf<Result>(line: string, tolerance: number = TIGHTER): Result {
  const args = emri(`${line} --format json --tol ${tolerance}`);
  return JSON.parse(runProgram(process.execPath, args, WRITTEN).stdout);
}
