export type { Derivative } from "./extrapolation-step.ts";
export { type InitialValueProblem, type Integration, integrate } from "./integrate.ts";
export { integratePeriodic, type PeriodicOptions, type Quadrature } from "./integrate-periodic.ts";
