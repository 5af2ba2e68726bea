import { ConvergenceError, InputError } from "@emri/math";
import { withLimitAdvice } from "./address-space.ts";

/** A computation that any thread can do. Its input and output are plain data, and the input alone decides the output. */
export interface Task<Input, Output> {
  /** What the workers know it by. */
  readonly name: string;
  run(input: Input): Output | Promise<Output>;
  /** A guess at its time, good to a factor of a few. It decides only where the work is done. */
  seconds(input: Input): number;
  /** The size of its output, if that can be large. */
  bytes?(input: Input): number;
}

/** A result or an error, as plain data. An error that is sent between threads as it is loses its class. */
export type Outcome<Value> =
  { readonly value: Value } | { readonly error: { readonly name: string; readonly message: string } };

/** The classes that decide an exit code. */
const CLASSES = new Map<string, new (message: string) => Error>([
  ["InputError", InputError],
  ["ConvergenceError", ConvergenceError],
]);

/** The outcome of something that threw. */
export function failure(error: unknown): Outcome<never> {
  const { name, message } = error instanceof Error ? error : new Error(String(error));
  return { error: { name, message: withLimitAdvice(message) } };
}

/** Computes, and never throws. */
export async function attempt<Value>(compute: () => Value | Promise<Value>): Promise<Outcome<Value>> {
  try {
    return { value: await compute() };
  } catch (error) {
    return failure(error);
  }
}

/** Returns the value, or throws the error with its class and message. */
export function unwrap<Value>(outcome: Outcome<Value>): Value {
  if ("value" in outcome) return outcome.value;
  throw new (CLASSES.get(outcome.error.name) ?? Error)(outcome.error.message);
}

/** Whether an error is an answer to the input, and so would come again, and no fault of emri or of the machine. */
export function isRefusal(error: unknown): error is Error {
  return error instanceof InputError || error instanceof ConvergenceError;
}
