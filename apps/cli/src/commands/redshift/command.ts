import { redshiftPlan } from "@emri/self-force/internal";
import type { Command } from "../../command.ts";
import { FORCE_MODE, type ModeSumFlags, modeSumFlags, modeSumSeconds, solveModeSum } from "../../mode-sum.ts";
import { toSection } from "../../section.ts";
import { overviewTable, redshiftTable } from "./table.ts";

/** The redshift invariant of an orbit. */
export const redshift: Command<ModeSumFlags> = {
  name: "redshift",
  summary: "the redshift invariant, to first order in the mass ratio",
  description:
    "The ratio U = U0 + (μ/M) U1 of the radial periods in t and in proper time, at fixed frequencies, and the redshift " +
    "z = 1/U = z0 + (μ/M) z1. None of them depends on the gauge. Only a sweep of it has a plot.",
  examples: ["-p 10 --tol 1e-10", "-p 20 -e 0.3 --format json"],
  flags: modeSumFlags("U1", 1e-8),
  tasks: [FORCE_MODE],
  outline: () => ({
    conventions:
      "U = U0 + mu U1 is the ratio of the radial periods in t and in proper time, at fixed frequencies and in an " +
      "asymptotically flat gauge. z = 1/U = z0 + mu z1. error is the absolute error of U1, and the tolerance is " +
      "relative to U1.",
  }),
  async *work({ orbit, flags }, means) {
    const plan = redshiftPlan(orbit, { tolerance: flags.tol, lMax: flags.lMax });
    const { lMax, tolerance, U0, U1, z0, z1, error, warning } = await solveModeSum(plan, means);
    yield toSection({ details: { lMax, tolerance, U0, U1, z0, z1, error }, warning });
  },
  table: redshiftTable,
  plots: () => import("./plot.ts"),
  sweep: (flags) => ({
    order: ["tol", "lMax"],
    cost: (orbit) => ({ seconds: modeSumSeconds(orbit, flags, "redshift") }),
    totals: ["lMax", "U0", "U1", "z0", "z1", "error"],
    overview: overviewTable,
  }),
};
