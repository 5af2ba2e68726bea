import { fileURLToPath } from "node:url";
import { median, sum } from "d3-array";
import { runProgram } from "./run-program.ts";

const REPORT_PEAK = fileURLToPath(new URL("../../report-peak.cjs", import.meta.url));
/** A run of this length is timed once, and shorter ones are repeated for about as long. */
const LONG_SECONDS = 15;
const REPEATS = { least: 3, most: 15 };

/** What a process took. */
export interface Timing {
  /** The median of its wall-clock times. */
  readonly seconds: number;
  readonly peakBytes: number;
  readonly stdout: string;
}

/** The median time of a run whose `first` has been made. If that was short it only warms the caches, and does not count. */
export function medianSeconds(first: number, again: () => number, repeats: number | undefined): number {
  const isLong = first >= LONG_SECONDS;
  const times = isLong ? [first] : [];
  const enough = (): boolean => {
    if (repeats !== undefined) return times.length >= repeats;
    return isLong || times.length >= (sum(times) < LONG_SECONDS ? REPEATS.most : REPEATS.least);
  };
  while (!enough()) times.push(again());
  return median(times) ?? Number.NaN;
}

/** Runs Node on `args` once, and finds its peak of memory. */
export function probeNode(args: readonly string[], codes?: readonly number[]): Timing {
  const { seconds, stdout, report } = runProgram(process.execPath, ["--require", REPORT_PEAK, ...args], codes);
  return { seconds, stdout, peakBytes: Number(report) };
}

/** Times Node on `args` as a whole process. Only the first run carries the probe for memory. */
export function timeNode(args: readonly string[], repeats: number | undefined, codes?: readonly number[]): Timing {
  const first = probeNode(args, codes);
  return {
    ...first,
    seconds: medianSeconds(first.seconds, () => runProgram(process.execPath, args, codes).seconds, repeats),
  };
}
