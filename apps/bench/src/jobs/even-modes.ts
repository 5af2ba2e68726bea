import { fileURLToPath } from "node:url";
import { FLUX_ORBIT, flags, PAPER_ORBIT } from "../cases.ts";
import type { Job, Row } from "../job.ts";
import { probeNode } from "../measure/time-node.ts";
import { atMost } from "../targets.ts";

const PROGRAM = fileURLToPath(new URL("../programs/warm-neighbours.js", import.meta.url));
const REPEATS = 7;
const MODES = [
  { l: 2, m: 2 },
  { l: 20, m: 10 },
];

/** Even modes against the odd ones of the same orbit and l. Start-up would hide the ratio, so it is left out. */
export const EVEN_MODES: Job = {
  id: "even",
  title: "even modes against their odd neighbours",
  usesPeer: false,
  measure: ({ repeats = REPEATS }) =>
    [FLUX_ORBIT, PAPER_ORBIT].flatMap((orbit) =>
      MODES.map(({ l, m }): Row => {
        const { stdout, peakBytes } = probeNode([PROGRAM, ...[orbit.p, orbit.e, l, m, repeats].map(String)]);
        const { odd, even, error } = JSON.parse(stdout);
        return {
          job: `\`evenLorenzMode\`, warm, at 64 times: \`${flags({ ...orbit, l, m })}\``,
          seconds: even,
          peakBytes,
          error,
          verdicts: [atMost(3, even / odd, `times as long as m = ${m - 1}`)],
        };
      }),
    ),
};
