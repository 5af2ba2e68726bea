import { quantile, range } from "d3-array";
import { randomLcg } from "d3-random";
import { atMost } from "../check.ts";
import { axis, linspace } from "../paper/drawing.ts";
import type { Context, Findings } from "../section.ts";
import { judgeCase } from "./judge-case.ts";
import type { SurveyCase } from "./random-case.ts";
import { estimatePanel, judged, SEED, worst } from "./report-cases.ts";

/** What a survey draws, and how many. */
export interface Plan {
  draw(random: () => number, lMax: number): SurveyCase;
  /** The number of cases in a quick run and in a full one. */
  readonly quick: number;
  readonly full: number;
  /** The error allowed in derivatives. */
  readonly derivatives: number;
}

/** The highest multipole of a quick run. */
export const QUICK_L = 8;
const PROGRESS_INTERVAL = 10;

/** Draws and judges the cases of a survey. */
export function runSurvey(plan: Plan, { full, cases, seed = SEED, progress }: Context): Findings {
  const whole = full || cases !== undefined;
  const count = cases ?? (full ? plan.full : plan.quick);
  const random = randomLcg(seed);
  const verdicts = range(count).map((k) => {
    if (whole && k % PROGRESS_INTERVAL === 0) progress(`survey: ${k} of ${count} cases`);
    const drawn = plan.draw(random, whole ? 40 : QUICK_L);
    const [{ p, e }, { l, m }] = [drawn.orbit, drawn];
    return { p, e, l, m, ...judged(`p = ${p}, e = ${e}, l = ${l}, m = ${m}`, () => judgeCase(drawn)) };
  });
  const missed = verdicts.filter(({ converged }) => !converged).length;
  const margins = verdicts.flatMap((verdict) => verdict.margins);
  const margin = (fraction: number): number => quantile(margins, fraction) ?? Number.NaN;
  const fractions = linspace(0, 0.99, 100);
  const caution =
    margins.length > 0
      ? [atMost("median of the estimate over the distance from the tighter run", margin(0.5), 100)]
      : [];
  return {
    figure: {
      caption: `Left: the largest estimated error of each of the ${count} cases against its largest distance from the tighter run, both over the mode's scale. A case identical to its tighter run is not drawn. Right: the distribution of estimate over distance, among the ${margins.length} points at which the tighter run's estimate is at least four times smaller.`,
      columns: 2,
      height: 300,
      panels: [
        {
          ...estimatePanel([{ label: "case", cases: verdicts }], [1e-16, 1e-9]),
          rules: [{ axis: "y", at: 1e-10, label: "tolerance" }],
        },
        {
          x: axis("estimate / distance", { log: true, range: [0.5, 1e4] }),
          y: axis("fraction of points below", { range: [0, 1] }),
          curves: [
            { x: fractions.map(margin), y: fractions },
            { x: [1, 1], y: [0, 1], colour: 7, line: "dashed" },
          ],
        },
      ],
    },
    checks: [
      atMost(`cases, of ${count}, in which a point reports a missed tolerance`, missed, 0),
      ...worst(verdicts, "estimated error, over the scale", (v) => v.estimate, 1e-10),
      ...worst(verdicts, "distance from the tighter run, over the scale", (v) => v.distance, 1e-10),
      ...worst(verdicts, "the same for the derivatives", (v) => v.derivatives, plan.derivatives),
      ...worst(verdicts, "error of the jumps of the derivatives", (v) => v.kinks, plan.derivatives),
      ...worst(verdicts, "jump of an amplitude, over its estimated error", (v) => v.shortfall.jumps, 1),
      ...worst(verdicts, "distance from the tighter run, over the estimate", (v) => v.shortfall.tighter, 1),
      ...worst(verdicts, "distance from eps, over the estimate", (v) => v.shortfall.eps, 1),
      ...caution,
    ],
    data: {
      seed,
      marginQuantiles: [0, 0.01, 0.1, 0.5, 0.9, 0.99].map((fraction) => ({ fraction, margin: margin(fraction) })),
      cases: verdicts.map(({ margins: _, ...verdict }) => verdict),
    },
  };
}
