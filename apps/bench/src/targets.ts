import type { Verdict } from "./job.ts";
import { megabytes, rounded } from "./units.ts";

/** A ratio that must reach a limit. `what` follows the number, as in "2 times faster". */
export function atLeast(limit: number, ratio: number, what: string): Verdict {
  return { measured: `${rounded(ratio)} ${what}`, target: `at least ${limit}`, met: ratio >= limit };
}

/** A ratio that must not pass a limit. */
export function atMost(limit: number, ratio: number, what: string): Verdict {
  return { measured: `${rounded(ratio)} ${what}`, target: `at most ${limit}`, met: ratio <= limit };
}

/** A peak of memory that must stay below a limit. */
export function under(limitBytes: number, peakBytes: number): Verdict {
  return { measured: megabytes(peakBytes), target: `under ${megabytes(limitBytes)}`, met: peakBytes < limitBytes };
}

/** A speed relative to pybhpt's flux job. A time from another day or machine is no measure, so without it there is none. */
export function fasterThanPeer(limit: number, seconds: number, peerSeconds: number | undefined): Verdict {
  const verdict = atLeast(limit, (peerSeconds ?? Number.NaN) / seconds, "times as fast as pybhpt's flux");
  return peerSeconds === undefined ? { ...verdict, measured: "speed against pybhpt", met: undefined } : verdict;
}
