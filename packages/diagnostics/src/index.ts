export type { Check, Place } from "./check.ts";
export { checkAmplitudes } from "./check-amplitudes.ts";
export { checkBoundaries } from "./check-boundaries.ts";
export { checkCharges } from "./check-charges.ts";
export { checkEquations } from "./check-equations.ts";
export { checkGenerator } from "./check-generator.ts";
export { checkJumps } from "./check-jumps.ts";
export { checkLorenzCondition, type SpacetimePoint } from "./check-lorenz-condition.ts";
export { checkRadiation } from "./check-radiation.ts";
export { checkSource } from "./check-source.ts";
export { checkWronskian } from "./check-wronskian.ts";
export { compareModes } from "./compare-modes.ts";
export { type Diagnosis, diagnose } from "./diagnose.ts";
export type { Mode, Sampler } from "./mode.ts";
export {
  type Convergence,
  type ConvergenceOptions,
  type ConvergenceStep,
  selfConvergence,
} from "./self-convergence.ts";
