import { InputError } from "@emri/math";
import { columnsOf, fits, headerLayout, type Layout, requireUnambiguous } from "./layout.ts";
import { type Line, withoutRemark } from "./lines.ts";
import { excerpt, isNumber } from "./read-number.ts";
import { DELIMITERS, type Delimiter, type SplitCells } from "./split-cells.ts";

const HEADER_HINT = "a header that names the columns p and e";

/** A table's layout, and the line at which its rows start. */
interface Found {
  readonly layout: Layout;
  readonly start: number;
}

/** How a row of numbers is parted, and how many it has. */
interface Numbers {
  readonly delimiter: Delimiter;
  readonly count: number;
}

/** The layout that a line declares, if it is a header. A comment may lead in with a word, as in `# columns: p e`. */
export function readHeader({ line, text, comment }: Line, split: SplitCells): Layout | undefined {
  for (const names of comment ? [text.replace(/^\s*\w+:/, ""), text] : [withoutRemark(text), text]) {
    for (const delimiter of DELIMITERS) {
      const layout = headerLayout(split(names, delimiter) ?? [], delimiter, line);
      if (layout) return layout;
    }
  }
  return undefined;
}

/** The header's layout, if the text is a row under it. numpy's `savetxt` may part the rows otherwise than the header. */
export function confirm(header: Layout, text: string, split: SplitCells): Layout | undefined {
  for (const delimiter of [header.delimiter, ...DELIMITERS]) {
    const layout = { ...header, delimiter };
    for (const cells of [split(text, delimiter), split(withoutRemark(text), delimiter)]) {
      if (!fits(cells, layout)) continue;
      if (delimiter === header.delimiter || cells.length === header.names.length) return layout;
    }
  }
  return undefined;
}

/** The numbers on a line that holds nothing else. */
function onlyNumbers(text: string, split: SplitCells): Numbers | undefined {
  for (const delimiter of DELIMITERS) {
    const cells = split(withoutRemark(text), delimiter) ?? [];
    while (cells.at(-1) === "") cells.pop();
    if (cells.length > 1 && cells.every(isNumber)) return { delimiter, count: cells.length };
  }
  return undefined;
}

/** The layout of a table with no header, whose first row of nothing but numbers is `sample`. */
function bareLayout(all: readonly Line[], sample: Line, { delimiter, count }: Numbers, split: SplitCells): Found {
  const cellsOf = (text: string): string[] => (split(withoutRemark(text), delimiter) ?? []).filter(Boolean);
  const isRow = (cells: string[]): boolean => isNumber(cells[0] ?? "") || (cells.length === 2 && isNumber(cells[1]));
  const first = all.findIndex(({ text, comment }) => !comment && isRow(cellsOf(text)));
  const above = all[first - 1];
  const names = above ? cellsOf(above.text) : [];
  const missing = (["p", "e"] as const).filter((symbol) => columnsOf(symbol, names).length === 0);
  if (names.length === count && missing.length > 0 && (!above.comment || missing.length === 1)) {
    throw new InputError(
      `line ${above.line}: the header ${excerpt(above.text.trim())} has no column ${missing.join(" or ")}; ` +
        "name the columns p and e, or start a title with #",
    );
  }
  if (count > 2) {
    const hint = delimiter === "," ? ", and with decimal commas part the cells by semicolons" : "";
    throw new InputError(`line ${sample.line} has ${count} numbers, so the table needs ${HEADER_HINT}${hint}`);
  }
  const start = all[first]?.line ?? sample.line;
  return { layout: { delimiter, line: 0, names: ["p", "e"], p: 0, e: 1 }, start };
}

/** The layout of those comments that a row bears out as its header. They must agree on p and e. */
function confirmComments(headers: readonly Layout[], text: string, split: SplitCells): Layout | undefined {
  const [last, ...others] = headers.flatMap((header) => confirm(header, text, split) ?? []).reverse();
  const rival = others.find(({ p, e }) => p !== last.p || e !== last.e);
  if (!rival) return last;
  throw new InputError(`lines ${rival.line} and ${last.line} may both be the header, and they differ; remove one`);
}

/**
 * Finds how a table is laid out. A title or a comment may name p and e too, so a header counts only when a row bears it
 * out. One in a comment, as numpy writes it, yields to one that is not.
 */
export function findLayout(all: readonly Line[], split: SplitCells): Found {
  const under = (layout: Layout): Found => ({ layout: requireUnambiguous(layout), start: layout.line + 1 });
  let plain: Layout | undefined;
  const commented: Layout[] = [];
  let bare: [Line, Numbers] | undefined;
  for (const each of all) {
    const header = bare ? undefined : readHeader(each, split);
    if (each.comment) commented.push(...(header ? [header] : []));
    else if (header) plain = header;
    else {
      const layout = (plain && confirm(plain, each.text, split)) ?? confirmComments(commented, each.text, split);
      if (layout) return under(layout);
      const numbers = plain || bare ? undefined : onlyNumbers(each.text, split);
      if (numbers) bare = [each, numbers];
      // With a header in doubt, the search goes on: this row may be a bad one.
      if (bare && commented.length === 0) break;
    }
  }
  if (plain) return under(plain);
  if (bare) return bareLayout(all, ...bare, split);
  const first = all.find(({ comment }) => !comment);
  if (!first) throw new InputError("there are no orbits in it");
  throw new InputError(`line ${first.line} is ${excerpt(first.text)}, and no line is ${HEADER_HINT}, or two numbers`);
}
