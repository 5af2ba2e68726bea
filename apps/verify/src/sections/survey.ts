import { quantile, range } from "d3-array";
import { randomLcg } from "d3-random";
import { atMost } from "../check.ts";
import { axis, linspace } from "../paper/drawing.ts";
import type { Section } from "../section.ts";
import { judgeCase } from "../survey/judge-case.ts";
import { randomCase } from "../survey/random-case.ts";

const SEED = 12107969;
const QUICK = { count: 20, lMax: 8 };
const FULL = { count: 300, lMax: 40 };
const PROGRESS_INTERVAL = 10;

/** Random cases from the whole domain, at the default tolerance. */
export const survey: Section = {
  id: "survey",
  title: "Survey of the domain",
  description:
    `Seeded random modes and orbits at the default tolerance of 1e-10: ${QUICK.count} with l ≤ ${QUICK.lMax}, or ${FULL.count} in a full run, ` +
    "with l ≤ 40 at e ≤ 0.5, l ≤ 25 at e ≤ 0.8 and l ≤ 10 at e ≤ 0.9. p runs from 1e-4 above the separatrix to 1e4, " +
    "and circular, unstable and resonant orbits are among them. Each is sampled at ten times within ten orbits, on both " +
    "sides of the particle and from r* = −200 to 1000 p. The witnesses are the continuity of the amplitudes at the " +
    "particle, a run at 2e-12 and, where (r_max/r_min)ˡ < 1000, extended particular solutions. A witness whose own " +
    "error is over a quarter of the point's has that error added to the estimate. Derivatives are relative to their size at the " +
    "particle, where that by t counts as at least 1e-6 of that by r*.",
  run({ full, progress }) {
    const { count, lMax } = full ? FULL : QUICK;
    const random = randomLcg(SEED);
    const verdicts = range(count).map((k) => {
      if (full && k % PROGRESS_INTERVAL === 0) progress(`survey: ${k} of ${count} cases`);
      const drawn = randomCase(random, lMax);
      const which = { p: drawn.orbit.p, e: drawn.orbit.e, l: drawn.l, m: drawn.m };
      try {
        return { ...which, ...judgeCase(drawn) };
      } catch (cause) {
        throw new Error(`${JSON.stringify(which)}: ${cause}`, { cause });
      }
    });
    const worst = (value: (verdict: (typeof verdicts)[0]) => number): number => Math.max(...verdicts.map(value));
    const margins = verdicts.flatMap((verdict) => verdict.margins);
    const margin = (fraction: number): number => quantile(margins, fraction) ?? Number.NaN;
    const fractions = linspace(0, 0.99, 100);
    const withEps = verdicts.filter(({ shortfall }) => shortfall.eps !== undefined).length;
    const [distances, estimates] = [verdicts.map(({ distance }) => distance), verdicts.map(({ estimate }) => estimate)];
    const errors = { log: true, range: [1e-16, 1e-9] } as const;
    return {
      figure: {
        caption: `Left: the largest estimated error of each of the ${count} cases against its largest distance from the tighter run, both over the mode's scale. A case identical to its tighter run is not drawn. Right: the distribution of estimate over distance, among the ${margins.length} points at which the tighter run's estimate is at least four times smaller.`,
        columns: 2,
        height: 300,
        panels: [
          {
            x: axis("distance from the tighter run", errors),
            y: axis("estimated error", errors),
            curves: [
              { x: distances, y: estimates, line: "none", label: "case" },
              { x: errors.range, y: errors.range, colour: 7, line: "dashed", label: "estimate = distance" },
            ],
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
        atMost(
          `cases, of ${count}, in which a point reports a missed tolerance`,
          verdicts.filter(({ converged }) => !converged).length,
          0,
        ),
        atMost("largest distance from the tighter run, over the scale", Math.max(...distances), 1e-10),
        atMost(
          "the same for the derivatives",
          worst(({ derivatives }) => derivatives),
          1e-9,
        ),
        atMost(
          "largest jump of an amplitude, over its estimated error",
          worst(({ shortfall }) => shortfall.jumps),
          1,
        ),
        atMost(
          "largest distance from the tighter run, over the estimate",
          worst(({ shortfall }) => shortfall.tighter),
          1,
        ),
        atMost(
          `largest distance from eps, over the estimate (${withEps} cases)`,
          worst(({ shortfall }) => shortfall.eps ?? 0),
          1,
        ),
        atMost("median of the estimate over the distance from the tighter run", margin(0.5), 100),
      ],
      data: {
        seed: SEED,
        marginQuantiles: [0, 0.01, 0.1, 0.5, 0.9, 0.99].map((fraction) => ({ fraction, margin: margin(fraction) })),
        cases: verdicts.map(({ margins: _, ...verdict }) => verdict),
      },
    };
  },
};
