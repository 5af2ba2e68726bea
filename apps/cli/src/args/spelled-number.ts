/** Mathematica may put a mark of precision or accuracy after the digits. The exponent is C's, Fortran's or its own. */
const DECIMAL = /([+-]?(?:\d+(?:\.\d*)?|\.\d+))(?:``?(?:-?\d+(?:\.\d*)?)?)?(?:(?:[edq]|\*\^)([+-]?\d+))?/.source;

/** Matches what {@link spelledNumber} reads. */
export const NUMBER: RegExp = new RegExp(`^${DECIMAL}(?:/${DECIMAL})?$`, "i");

/**
 * The value of a decimal number or of a fraction, or undefined if the text spells neither. It may be too large to be
 * finite. `Number` alone would also take "", "0x10" and "Infinity".
 */
export function spelledNumber(text: string): number | undefined {
  const match = NUMBER.exec(text);
  if (!match) return undefined;
  const [, digits, exponent = 0, divisor, divisorExponent = 0] = match;
  const value = Number(`${digits}e${exponent}`);
  return divisor === undefined ? value : value / Number(`${divisor}e${divisorExponent}`);
}
