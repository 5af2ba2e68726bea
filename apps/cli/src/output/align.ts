/** A column of a table for the terminal. */
export interface TextColumn {
  readonly heading: string;
  /** The length of its longest cell, if that is known without looking at them all. */
  readonly width?: number;
  cell(row: number): string;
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

/** The lines of a table with right-aligned columns: the headings, then each row. */
export function* align(columns: readonly TextColumn[], rows: number, gap: string): Generator<string> {
  const widths = columns.map(({ heading, width, cell }) => {
    let widest = Math.max(heading.length, width ?? 0);
    if (width === undefined) for (let row = 0; row < rows; row++) widest = Math.max(widest, cell(row).length);
    return widest;
  });
  yield columns.map(({ heading }, k) => heading.padStart(widths[k])).join(gap);
  for (let row = 0; row < rows; row++) yield columns.map(({ cell }, k) => cell(row).padStart(widths[k])).join(gap);
}
