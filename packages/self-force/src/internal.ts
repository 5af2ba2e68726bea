// For the other emri packages of the same version. Not part of the public interface.
export { expectedLMax, LEAST_L, MOST_L, modeSeconds, sumSeconds } from "./force/forecast.ts";
export { type Batch, type Plan, sumSettings } from "./force/plan.ts";
export { type ForceMode, type ForceTask, solveForceMode } from "./force/solve-force-mode.ts";
export { COMPONENTS, COORDINATES, componentAt, INDICES, scaleFactors } from "./metric/components.ts";
export { type CheckedGrid, checkGrid } from "./metric/metric-grid.ts";
export { type MetricSettings, metricSettings } from "./metric/metric-settings.ts";
export { MetricSum } from "./metric/metric-sum.ts";
export { modesOfOrder, type OrderSum, sumOrder } from "./metric/order-sum.ts";
export { redshiftPlan } from "./redshift.ts";
export { selfForcePlan } from "./self-force.ts";
