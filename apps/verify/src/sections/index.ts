import type { Section } from "../section.ts";
import { generator, lorenzGauge, reggeWheelerGauge } from "./amplitudes.ts";
import { diagnostics } from "./diagnostics.ts";
import { directSolve } from "./direct-solve.ts";
import { evenParity } from "./even-parity.ts";
import { fluxComparison } from "./fluxes.ts";
import { h1Lorenz } from "./h1lorenz.ts";
import { jumpConvergence } from "./jump-convergence.ts";
import { extendedSolution, fromHorizon, fromInfinity, standardSolution } from "./particular-solutions.ts";
import { petersMathews } from "./peters-mathews.ts";
import { quadrupole } from "./quadrupole.ts";
import { radiation } from "./radiation.ts";
import { rwFields } from "./rw-fields.ts";
import { selfConvergence } from "./self-convergence.ts";
import { survey } from "./survey.ts";
import { waveformComparison } from "./waveform.ts";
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
  rwFields,
  evenParity,
  fluxComparison,
  waveformComparison,
  petersMathews,
  quadrupole,
  radiation,
  ...diagnostics,
  survey,
];
