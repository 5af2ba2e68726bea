import { type LorenzResult, modesError } from "../accuracy.ts";
import { flags, PAPER_MODE, PAPER_ORBIT } from "../cases.ts";
import type { Job } from "../job.ts";
import { emri, resultOf, tighterResultOf } from "../measure/emri.ts";
import { timeNode } from "../measure/time-node.ts";
import { atMost, under } from "../targets.ts";

const LINE = `lorenz ${flags(PAPER_ORBIT)} ${flags(PAPER_MODE)} -t 93.58 --r-star -100:300:801`;

/** The README's command, against the time that Node takes to start. */
export const ONE_MODE: Job = {
  id: "mode",
  title: "one mode at 801 radii, against the start of Node",
  usesPeer: false,
  measure({ repeats }) {
    const idle = timeNode(["-e", "0"], repeats);
    const run = timeNode(emri(LINE), repeats);
    const [result, reference] = [resultOf, tighterResultOf].map((each) => each<{ modes: LorenzResult[] }>(LINE).modes);
    const verdicts = [
      atMost(6, run.seconds / idle.seconds, "times as long as `node -e 0`"),
      under(150e6, run.peakBytes),
    ];
    return [{ ...run, job: `\`${LINE}\``, error: modesError(result, reference), verdicts }];
  },
};
