// For the other emri packages of the same version. Not part of the public interface.

export { CompensatedSum, productError, sumError } from "./compensated-sum.ts";
export { equatorialHarmonic } from "./equatorial-harmonic.ts";
export { erfc } from "./erfc.ts";
export { type Bounds, quote, requireChoice, requireInteger, requireNumber, requireOptions } from "./validate.ts";
