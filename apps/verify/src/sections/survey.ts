import type { Section } from "../section.ts";
import { randomEvenCase, randomOddCase } from "../survey/random-case.ts";
import { type Plan, QUICK_L, runSurvey } from "../survey/run-survey.ts";

function survey(id: string, modes: string, plan: Plan, domain: string): Section {
  return {
    id,
    title: `Survey of the domain: ${modes}`,
    description:
      `Seeded random modes and orbits at the default tolerance of 1e-10: ${plan.quick} with l ≤ ${QUICK_L}, or ${plan.full} ` +
      `in a full run, with l ≤ 40 at e ≤ 0.5 and l ≤ 25 at e ≤ 0.8. ${domain} Circular and resonant orbits are among ` +
      "them. Each is sampled at ten times within ten orbits, and on both sides of the particle. The witnesses are the " +
      "continuity of the amplitudes at the particle, the analytic jumps of their derivatives, and a run at 2e-12. A " +
      "witness whose own error is over a quarter of the point's has that error added to the estimate. Derivatives are " +
      "relative to their size at the particle, where that by t counts as at least 1e-6 of that by r*. Each row names " +
      "its worst case, and results.json has them all.",
    run: (context) => runSurvey(plan, context),
  };
}

/** Random cases from the whole domain, at the default tolerance. */
export const surveys: readonly Section[] = [
  survey(
    "survey",
    "odd parity",
    { draw: randomOddCase, quick: 20, full: 300, derivatives: 1e-9 },
    "l ≤ 10 goes on to e = 0.9. p runs from 1e-4 above the separatrix to 1e4, with unstable circular orbits too, and r* " +
      "from −200 to 1000 p. Where (r_max/r_min)ˡ < 1000, extended particular solutions are a further witness.",
  ),
  survey(
    "survey-even",
    "even parity, and l = 0 and 1",
    { draw: randomEvenCase, quick: 12, full: 300, derivatives: 2e-9 },
    "Three in ten have l = 0 or 1, and low l and low e are the likelier. p runs from 0.01 above the separatrix to 1000, " +
      "and r from 2.001 to 1e6. The monopole is judged against its own size where it has grown. " +
      "The even monopole and dipole can miss the tolerance above p = 300 at e > 0.5 and above p = 50 at e > 0.7, and then fail here.",
  ),
];
