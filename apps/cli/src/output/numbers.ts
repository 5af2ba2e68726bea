/**
 * The shortest text that reads back as the same finite number. It equals `String(value)`, but V8 caches those strings,
 * which makes a long run of distinct numbers several times slower.
 */
export function exact(value: number): string {
  return JSON.stringify(value);
}

/** A number to at most `digits` significant digits, with no trailing zeros. */
export function brief(value: number, digits = 7): string {
  const rounded = Number(value.toPrecision(digits));
  const size = Math.abs(rounded);
  return size !== 0 && (size < 1e-3 || size >= 10 ** digits) ? rounded.toExponential() : String(rounded);
}

/** A number in scientific notation, with `digits` significant digits and at least two in the exponent. */
export function scientific(value: number, digits: number): string {
  const text = value.toExponential(digits - 1);
  return text.at(-3) === "e" ? `${text.slice(0, -1)}0${text.at(-1)}` : text;
}

/** The power of ten of a number's first digit. */
function exponentOf(value: number): number {
  return Number(value.toExponential().split("e")[1]);
}

/** The least number of one digit that is above `size`. */
function boundOn(size: number): string {
  const first = Number(size.toExponential()[0]);
  return scientific(Number(`${first + 1}e${exponentOf(size)}`), 1);
}

/**
 * A value to the digits that its absolute `error` supports, and to no more than `most`. The error is at most half a unit
 * of the last digit, so the text is within one unit of the truth. A value with no such digit gives a bound on its size,
 * such as `<4e-18`. Only a zero with no error gives `0`.
 */
export function toError(value: number, error: number, most: number, write: typeof scientific = scientific): string {
  if (value === 0 && error === 0) return "0";
  const digits = Math.min(most, exponentOf(value) + 1 - Math.ceil(Math.log10(2 * error)));
  return value !== 0 && digits >= 1 ? write(value, digits) : `<${boundOn(Math.abs(value) + error)}`;
}
