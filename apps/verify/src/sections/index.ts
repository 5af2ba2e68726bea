import type { Section } from "../section.ts";
import { generator, lorenzGauge, reggeWheelerGauge } from "./amplitudes.ts";
import { diagnostics } from "./diagnostics.ts";
import { directSolve } from "./direct-solve.ts";
import { h1Lorenz } from "./h1lorenz.ts";
import { jumpConvergence } from "./jump-convergence.ts";
import { extendedSolution, fromHorizon, fromInfinity, standardSolution } from "./particular-solutions.ts";
import { selfConvergence } from "./self-convergence.ts";
import { survey } from "./survey.ts";
import { windows } from "./windows.ts";

/** The sections, in the order of the report. */
export const SECTIONS: readonly Section[] = [
  reggeWheelerGauge,
  fromInfinity,
  fromHorizon,
  standardSolution,
  extendedSolution,
  generator,
  lorenzGauge,
  selfConvergence,
  jumpConvergence,
  windows,
  directSolve,
  h1Lorenz,
  ...diagnostics,
  survey,
];
