import { median, range } from "d3-array";
import { randomLcg } from "d3-random";
import { atMost } from "../check.ts";
import { orbitName } from "../paper/cases.ts";
import type { Section } from "../section.ts";
import { judgeForceCase, randomForceCase, TIGHTER } from "../survey/force-case.ts";
import { estimatePanel, judged, SEED, worst } from "../survey/report-cases.ts";

const CASES = 100;

/** Random forces and redshifts, each against a tighter run. */
export const forceSurvey: Section = {
  id: "survey-force",
  title: "Survey of the domain: the force and the redshift",
  description:
    `${CASES} seeded random orbits, for the force and the redshift in turn, each against a run at a tolerance ${TIGHTER} ` +
    "times tighter. The tolerance is drawn from 1e-3 down to 1e-10 on circular orbits and to 1e-6 on eccentric ones, or " +
    "less far where that is slow. Nine orbits in ten have a promised tolerance. The rest are unstable, very wide, above " +
    "e = 0.5 or within 0.05 of the separatrix, and may miss theirs if they say so. A tighter run whose own error is over " +
    "a quarter of the estimate has that error added to it. results.json has every case.",
  slow: true,
  run({ cases: count = CASES, seed = SEED, progress }) {
    const random = randomLcg(seed);
    const cases = range(count).map((k) => {
      const drawn = randomForceCase(random, k);
      const { orbit, purpose, tolerance } = drawn;
      const name = `${purpose} at ${orbitName(orbit)}, to ${tolerance.toExponential()}`;
      progress(`survey: case ${k + 1} of ${count}, ${name}`);
      return { p: orbit.p, e: orbit.e, purpose, tolerance, ...judged(name, () => judgeForceCase(drawn)) };
    });
    const missed = cases.filter(({ converged }) => !converged);
    const promised = cases.filter((each) => each.promised).length;
    const broken = missed.filter((each) => each.promised).length;
    const groups = ["force", "redshift"].map((label) => ({ label, cases: cases.filter((c) => c.purpose === label) }));
    return {
      figure: {
        caption: `The estimated error of each of the ${count} cases against its distance from the tighter run, both over the peak of the force or over U1.`,
        height: 340,
        panels: [estimatePanel(groups, [1e-15, 1e-2])],
      },
      checks: [
        atMost(
          `cases, of ${promised}, that miss a promised tolerance (${missed.length - broken} of the rest miss theirs)`,
          broken,
          0,
        ),
        ...worst(
          cases,
          "estimate over a promised tolerance",
          (c) => (c.promised ? c.estimate / c.tolerance : undefined),
          1,
        ),
        ...worst(cases, "distance from the tighter run, over the estimate", (c) => c.shortfall, 1),
        ...worst(cases, "the same for the mean rates", (c) => c.rates, 1),
      ],
      data: { seed, medianShortfall: median(cases, (c) => c.shortfall), cases },
    };
  },
};
