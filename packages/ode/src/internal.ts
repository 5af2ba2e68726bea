// For the other emri packages of the same version. Not part of the public interface.
export { CumulativeIntegral } from "./cumulative-integral.ts";
export { factorise } from "./factorise.ts";
export { QuarticCascade } from "./quartic-cascade.ts";
export { SingularSeries } from "./singular-series.ts";
export { TaylorSegments } from "./taylor-segments.ts";
