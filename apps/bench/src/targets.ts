import type { Verdict } from "./job.ts";
import type { Timing } from "./measure/time-node.ts";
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

/** A relative error or difference that must not pass a limit. */
export function within(limit: number, difference: number, what: string): Verdict {
  return {
    measured: `${difference.toExponential(1)} ${what}`,
    target: `at most ${limit.toExponential()}`,
    met: difference <= limit,
  };
}

/** A time from another day or machine is no measure, so without pybhpt's there is no verdict. */
function againstPeer(peerSeconds: number | undefined, judge: (peerSeconds: number) => Verdict): Verdict {
  const verdict = judge(peerSeconds ?? Number.NaN);
  return peerSeconds === undefined ? { ...verdict, measured: "speed against pybhpt", met: undefined } : verdict;
}

/** A speed relative to one of pybhpt's jobs. */
export function fasterThanPeer(limit: number, seconds: number, peerSeconds: number | undefined, job = "flux"): Verdict {
  return againstPeer(peerSeconds, (peer) => atLeast(limit, peer / seconds, `times as fast as pybhpt's ${job}`));
}

/** A time in units of that of pybhpt's flux. */
export function shareOfPeer(limit: number, seconds: number, peerSeconds: number | undefined): Verdict {
  return againstPeer(peerSeconds, (peer) => atMost(limit, seconds / peer, "times as long as pybhpt's flux"));
}

/** What two threads must do: gain a factor, stay within some memory, and print what one thread does. */
export function twoThreads(gain: number, limitBytes: number, one: Timing, two: Timing): Verdict[] {
  const same = one.stdout === two.stdout;
  return [
    atLeast(gain, one.seconds / two.seconds, "times as fast as one thread"),
    under(limitBytes, two.peakBytes),
    { measured: `${same ? "the same" : "other"} digits`, target: "those of one thread", met: same },
  ];
}
