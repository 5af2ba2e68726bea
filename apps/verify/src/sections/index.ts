import type { Section } from "../section.ts";
import { generator, lorenzGauge, reggeWheelerGauge } from "./amplitudes.ts";
import { diagnostics } from "./diagnostics.ts";
import { directSolve } from "./direct-solve.ts";
import { charges, evenLorenz } from "./even-lorenz.ts";
import { evenParity } from "./even-parity.ts";
import { fluxComparison } from "./fluxes.ts";
import { forcePromises } from "./force-promises.ts";
import { h1Lorenz } from "./h1lorenz.ts";
import { jumpConvergence } from "./jump-convergence.ts";
import { lorenzFieldComparison } from "./lorenz-fields.ts";
import { extendedSolution, fromHorizon, fromInfinity, standardSolution } from "./particular-solutions.ts";
import { petersMathews } from "./peters-mathews.ts";
import { quadrupole } from "./quadrupole.ts";
import { radiation } from "./radiation.ts";
import { rwFields } from "./rw-fields.ts";
import { selfConvergence } from "./self-convergence.ts";
import { selfForceSections } from "./self-force.ts";
import { summedMetric } from "./summed-metric.ts";
import { surveys } from "./survey.ts";
import { forceSurvey } from "./survey-force.ts";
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
  evenLorenz,
  charges,
  lorenzFieldComparison,
  summedMetric,
  fluxComparison,
  waveformComparison,
  petersMathews,
  quadrupole,
  radiation,
  ...selfForceSections,
  ...forcePromises,
  ...diagnostics,
  ...surveys,
  forceSurvey,
];
