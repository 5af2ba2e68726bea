import { type LorenzResult, modesError } from "../accuracy.ts";
import { flags, PAPER_ORBIT } from "../cases.ts";
import type { Job } from "../job.ts";
import { emri, tighterResultOf } from "../measure/emri.ts";
import { timeNode } from "../measure/time-node.ts";
import { shareOfPeer, twoThreads } from "../targets.ts";

const LINE = `lorenz ${flags(PAPER_ORBIT)} --l-max 20 -t 0:780:64 --at-particle`;

/** What a self-force calculation needs of one orbit, on one thread and on two. */
export const MANY_MODES: Job = {
  id: "modes",
  title: "all modes up to l = 20, on one thread and on two",
  usesPeer: true,
  measure({ repeats, peer }) {
    // JSON has all the digits, so the timed runs also serve to find the error.
    const [one, two] = [1, 2].map((count) => timeNode(emri(`${LINE} --format json --threads ${count}`), repeats));
    const reference = tighterResultOf<{ modes: LorenzResult[] }>(LINE).modes;
    const error = (stdout: string): number => modesError(JSON.parse(stdout).modes, reference);
    return [
      {
        ...one,
        job: `\`${LINE} --threads 1\``,
        error: error(one.stdout),
        verdicts: [shareOfPeer(0.3, one.seconds, peer?.row.seconds)],
      },
      {
        ...two,
        job: "the same with `--threads 2`",
        error: error(two.stdout),
        verdicts: twoThreads(1.7, 500e6, one, two),
      },
    ];
  },
};
