export { abs, add, type Complex, complex, conjugate, divide, expI, multiply, scale, subtract } from "./complex.ts";
export { ConvergenceError, InputError } from "./errors.ts";
export { type HarmonicArguments, sphericalHarmonic, spinWeightedHarmonic } from "./spherical-harmonic.ts";
