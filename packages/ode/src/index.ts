export { type AsymptoticOptions, asymptoticStart } from "./asymptotic-start.ts";
export type { Derivative } from "./extrapolation-step.ts";
export { type FrobeniusOptions, frobeniusStart } from "./frobenius-start.ts";
export { type InitialValueProblem, type Integration, integrate } from "./integrate.ts";
export { integratePeriodic, type PeriodicOptions, type Quadrature } from "./integrate-periodic.ts";
export type {
  CoupledEquation,
  LinearEquation,
  LinearState,
  Polynomial,
  SeriesStart,
  SingleEquation,
  StateError,
} from "./linear-types.ts";
export { type LinearProblem, type LinearSolution, solveLinear } from "./solve-linear.ts";
