/** A value was refused. The message names the value and says what is allowed. */
export class InputError extends Error {
  override readonly name = "InputError";
}

/** A computation on valid input reached one of its limits and has no result to give. */
export class ConvergenceError extends Error {
  override readonly name = "ConvergenceError";
}
