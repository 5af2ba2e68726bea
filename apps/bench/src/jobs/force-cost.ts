import { fileURLToPath } from "node:url";
import type { Job, Row } from "../job.ts";
import { probeNode } from "../measure/time-node.ts";
import { rounded } from "../units.ts";

const PROGRAM = fileURLToPath(new URL("../programs/warm-force.js", import.meta.url));
const P = 10;

interface Case {
  readonly e: number;
  readonly tolerance: number;
  readonly lMax?: number;
}

/** Cases that differ in one thing, and how to say that one took `ratio` times as long as the one before. */
interface Series {
  readonly cases: readonly Case[];
  growth(ratio: number, now: Required<Case>, before: Required<Case>): string;
}

const SERIES: readonly Series[] = [
  {
    // The tolerance needs more l than any of these.
    cases: [6, 12, 18, 24].map((lMax) => ({ e: 0.2, tolerance: 1e-9, lMax })),
    growth: (ratio, now, before) => `grows as l^${(Math.log(ratio) / Math.log(now.lMax / before.lMax)).toFixed(1)}`,
  },
  {
    cases: [0, 0.1, 0.3, 0.5, 0.6].map((e) => ({ e, tolerance: 1e-4 })),
    growth: (ratio, _, before) => `${rounded(ratio)} times as long as e = ${before.e}`,
  },
  {
    cases: [1e-4, 1e-6, 1e-8].map((tolerance) => ({ e: 0.2, tolerance })),
    growth: (ratio, now, before) =>
      `${rounded(ratio ** (1 / Math.log10(before.tolerance / now.tolerance)))} times as long for each digit`,
  },
];

/** How the cost of the force grows. Start-up would hide that, so it is left out. There are no targets. */
export const FORCE_COST: Job = {
  id: "cost",
  title: "how the self-force's cost grows with l, with e and with the digits",
  usesPeer: false,
  measure: ({ repeats = 1 }) =>
    SERIES.flatMap(({ cases, growth }) =>
      cases
        .map((each) => {
          const { stdout, peakBytes } = probeNode([PROGRAM, JSON.stringify({ p: P, ...each }), `${repeats}`]);
          const { seconds, lMax }: { seconds: number; lMax: number } = JSON.parse(stdout);
          const cap = each.lMax ? `, lMax = ${each.lMax}` : "";
          const job = `\`selfForce\`, warm: p = ${P}, e = ${each.e}, tolerance = ${each.tolerance.toExponential()}${cap}`;
          return { ...each, job, seconds, peakBytes, lMax };
        })
        .map((now, k, runs): Row => {
          const change = k === 0 ? "" : `; ${growth(now.seconds / runs[k - 1].seconds, now, runs[k - 1])}`;
          return { ...now, verdicts: [{ measured: `l up to ${now.lMax}${change}` }] };
        }),
    ),
};
