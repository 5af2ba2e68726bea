import type { ForcePoint } from "@emri/self-force";
import { forceError, forcePeak } from "../accuracy.ts";
import { FLUX_ORBIT, flags, PAPER_ORBIT } from "../cases.ts";
import type { Job, Row } from "../job.ts";
import { emri, tighterResultOf, WRITTEN } from "../measure/emri.ts";
import { timeNode } from "../measure/time-node.ts";
import { shareOfPeer, twoThreads, within } from "../targets.ts";

interface Case {
  readonly orbit: { readonly p: number; readonly e: number };
  readonly tolerance: number;
  /** The tolerance of a run to judge it against, where one is within reach. */
  readonly tighter?: number;
  /** The time allowed, in units of that of pybhpt's flux. */
  readonly share: number;
}

/** The whole force on an orbit. If that is eccentric, the job is long enough to try two threads as well. */
function forceJob(id: string, title: string, { orbit, tolerance, tighter, share }: Case): Job {
  const command = `self-force ${flags(orbit)}`;
  const line = `${command} --tol ${tolerance.toExponential()}`;
  return {
    id,
    title,
    usesPeer: true,
    measure({ repeats, peer }): Row[] {
      const time = (threads: number) => timeNode(emri(`${line} --format json --threads ${threads}`), repeats, WRITTEN);
      const one = time(1);
      const { points, lMax }: { points: ForcePoint[]; lMax: number } = JSON.parse(one.stdout);
      const stated = Math.max(...points.map(({ error }) => error)) / forcePeak(points);
      const first: Row = {
        ...one,
        job: `\`${line} --threads 1\``,
        tolerance,
        error: tighter && forceError(points, tighterResultOf<{ points: ForcePoint[] }>(command, tighter).points),
        verdicts: [
          shareOfPeer(share, one.seconds, peer?.row.seconds),
          within(tolerance, stated, `is the error stated, with l up to ${lMax}`),
        ],
      };
      if (orbit.e === 0) return [first];
      const two = time(2);
      return [first, { ...two, job: "the same with `--threads 2`", verdicts: twoThreads(1.8, 600e6, one, two) }];
    },
  };
}

/** The force to ten digits on a circular orbit. */
export const CIRCULAR_FORCE: Job = forceJob("circular", "the self-force on a circular orbit", {
  orbit: { p: 10, e: 0 },
  tolerance: 1e-10,
  share: 1 / 50,
});

/** The force on the orbit of the flux job, at the default tolerance. */
export const FORCE: Job = forceJob("force", "the self-force at e = 0.5, on one thread and on two", {
  orbit: FLUX_ORBIT,
  tolerance: 1e-6,
  tighter: 1e-7,
  share: 1 / 5,
});

/** The force on a close and very eccentric orbit. */
export const PAPER_FORCE: Job = forceJob("eccentric", "the self-force at e = 0.76, on one thread and on two", {
  orbit: PAPER_ORBIT,
  tolerance: 1e-5,
  share: 2,
});
