import type { Choice } from "./columns.ts";
import { fixedOf } from "./equatorial.ts";
import { fits, type Header, type Layout, layoutOf } from "./layout.ts";
import { type Line, withoutRemark } from "./lines.ts";
import { elementOf, isQuantity, joinNames } from "./names.ts";
import { cellValue, isNumber } from "./read-number.ts";
import { DELIMITERS, type SplitCells } from "./split-cells.ts";

/** The means to read a table: how to part its cells, and what the user has said of its columns. */
export interface Reader {
  readonly split: SplitCells;
  readonly choices: readonly Choice[];
}

/** One way to read a header, with any further test that a row must pass to bear it out. */
export interface Reading extends Layout {
  readonly bornOutBy?: (cells: readonly string[]) => boolean;
}

/** No orbit has a smaller p or radius. */
const LIGHT_RING = 3;

/** Whether the user has chosen the orbit's columns by number alone, so that the table needs no header. */
export function isNumbered({ choices }: Reader): boolean {
  return choices.some(({ key }) => elementOf(key)) && choices.every(({ column }) => typeof column === "number");
}

/** The names on a line, by each delimiter. A comment may lead in with a word, as in `# columns: p e`. */
export function headersIn({ line, text, comment }: Line, split: SplitCells): Header[] {
  return (comment ? [text.replace(/^\s*\w+:/, ""), text] : [withoutRemark(text), text]).flatMap((part) =>
    DELIMITERS.flatMap((delimiter) => {
      const cells = split(part, delimiter) ?? [];
      const names = delimiter === " " ? joinNames(cells) : cells;
      while (names.at(-1) === "") names.pop();
      // Between spaces, "orbits in p and e" is a title.
      return (delimiter === " " ? names.includes("and") : names.length < 2) ? [] : [{ delimiter, line, names }];
    }),
  );
}

/** The ways to read one header: with names of several words, as it stands, or after an index that has no name. */
function readingsOf(header: Header, { text, comment }: Line, reader: Reader): Reading[] {
  const reading = (
    names: readonly string[],
    test?: (cells: readonly string[], layout: Layout) => boolean,
  ): Reading[] => {
    const layout = layoutOf({ ...header, names }, reader.choices);
    if (!layout || !test) return layout ? [layout] : [];
    return [{ ...layout, bornOutBy: (cells) => cells.length === names.length && test(cells, layout) }];
  };
  const wide = text.trim().split(/\s{2,}/);
  const isOneName = (name: string): boolean => !name.includes(" ") || !name.split(" ").every(isQuantity);
  const isWide =
    header.delimiter === " " && wide.length > 1 && wide.length < header.names.length && wide.every(isOneName);
  // pandas leaves room for the index in the header, and R puts the index in quotes.
  const hasRoom = !comment && /^[\s"]/.test(text);
  const isIndexed = (cells: readonly string[], { orbit }: Layout): boolean =>
    (hasRoom ? /^(\d+|\p{L}.*)$/u : /^[01]$/).test(cells[0]) && (cellValue(cells[orbit[0][1]]) ?? 0) > LIGHT_RING;
  return [
    ...(isWide ? reading(wide, () => true) : []),
    ...reading(header.names, isNumbered(reader) ? () => true : undefined),
    ...reading(["", ...header.names], isIndexed),
  ];
}

/** The ways to read a line as a header, the likeliest first. There are none if it is no header. */
export function readHeader(line: Line, reader: Reader): Reading[] {
  if (!/\p{L}/u.test(line.text)) return [];
  // Numbers choose from any line, so it has to look like a header.
  const isNames = ({ names }: Header): boolean =>
    !isNumbered(reader) || (!names.some(isNumber) && names.some((name) => isQuantity(name) || fixedOf(name)));
  const all = headersIn(line, reader.split)
    .filter(isNames)
    .map((header) => readingsOf(header, line, reader));
  const pairs = all.map((readings) => readings.filter(({ orbit }) => orbit.length > 1));
  return [...pairs, ...all].find((readings) => readings.length > 0) ?? [];
}

/** The header's layout, if the text is a row under it. numpy's `savetxt` may part the rows otherwise than the header. */
export function confirm(readings: readonly Reading[], text: string, split: SplitCells): Layout | undefined {
  for (const { bornOutBy, ...header } of readings) {
    for (const delimiter of [header.delimiter, ...DELIMITERS]) {
      const layout = { ...header, delimiter };
      for (const cells of [split(text, delimiter), split(withoutRemark(text), delimiter)]) {
        if (!fits(cells, layout) || bornOutBy?.(cells) === false) continue;
        if (delimiter === header.delimiter || cells.length === header.names.length) return layout;
      }
    }
  }
  return undefined;
}

/** The layout of a header that no row bears out, if it can stand alone. */
export function asItStands(readings: readonly Reading[]): Layout | undefined {
  return readings.find(({ bornOutBy }) => !bornOutBy);
}
