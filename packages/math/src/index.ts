export { abs, add, type Complex, complex, conjugate, divide, expI, multiply, scale, subtract } from "./complex.ts";
export { ConvergenceError, InputError } from "./errors.ts";
