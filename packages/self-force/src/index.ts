export type { FourierSeries } from "./force/fourier.ts";
export type { SumOptions, SumProgress } from "./force/plan.ts";
export type { Components, ForceAndMetric, ForceMultipole, ForcePoint, Rates, SelfForce } from "./force-types.ts";
export { type Redshift, redshift } from "./redshift.ts";
export { selfForce } from "./self-force.ts";
