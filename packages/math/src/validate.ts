import { InputError } from "./errors.ts";

/** Bounds on a number: `min` and `max` are allowed themselves, `above` and `below` are not. */
export interface Bounds {
  readonly min?: number;
  readonly max?: number;
  readonly above?: number;
  readonly below?: number;
}

/** A value as a message shows it: strings in quotes, so that an empty one is seen. */
export function quote(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(value);
  if (typeof value === "bigint") return `${value}n`;
  if (typeof value === "function") return "a function";
  if (typeof value === "object" && value !== null) return Array.isArray(value) ? "an array" : "an object";
  return String(value);
}

function within(value: number, { min, max, above, below }: Bounds): boolean {
  return (
    value >= (min ?? -Infinity) &&
    value <= (max ?? Infinity) &&
    value > (above ?? -Infinity) &&
    value < (below ?? Infinity)
  );
}

function refuse(name: string, value: unknown, kind: string, { min, max, above, below }: Bounds): never {
  const show = (bound: number): string => (Math.abs(bound) >= 1e6 ? bound.toExponential() : String(bound));
  const lower = min !== undefined ? `${show(min)} ≤ ` : above !== undefined ? `${show(above)} < ` : "";
  const upper = max !== undefined ? ` ≤ ${show(max)}` : below !== undefined ? ` < ${show(below)}` : "";
  const range = lower || upper ? ` with ${lower}${name}${upper}` : "";
  throw new InputError(`${name} must be ${kind}${range}, but is ${quote(value)}`);
}

/** Returns `value` if it is a finite number within the bounds, and throws an {@link InputError} otherwise. */
export function requireNumber(name: string, value: unknown, bounds: Bounds = {}): number {
  if (typeof value === "number" && within(value, bounds)) return value;
  return refuse(name, value, "a finite number", bounds);
}

/** Returns `value` if it is an integer within the bounds, and throws an {@link InputError} otherwise. */
export function requireInteger(name: string, value: unknown, bounds: Bounds = {}): number {
  // Adding zero turns -0 into 0.
  if (typeof value === "number" && Number.isInteger(value) && within(value, bounds)) return value + 0;
  return refuse(name, value, "an integer", bounds);
}

/** Returns `value` if it is one of the choices, and throws an {@link InputError} otherwise. */
export function requireChoice<const Choice>(name: string, value: unknown, choices: readonly Choice[]): Choice {
  if (choices.includes(value as Choice)) return value as Choice;
  throw new InputError(`${name} must be one of ${choices.map(quote).join(", ")}, but is ${quote(value)}`);
}

/** Throws an {@link InputError} unless `options` is an object with known keys only: a misspelt option is never ignored. */
export function requireOptions(name: string, options: unknown, keys: readonly string[]): void {
  if (typeof options !== "object" || options === null || Array.isArray(options)) {
    throw new InputError(`${name} must be an object with keys among ${keys.join(", ")}, but is ${quote(options)}`);
  }
  const unknown = Object.keys(options).find((key) => !keys.includes(key));
  if (unknown !== undefined) {
    throw new InputError(`unknown key ${quote(unknown)} in ${name}; the keys are ${keys.join(", ")}`);
  }
}
