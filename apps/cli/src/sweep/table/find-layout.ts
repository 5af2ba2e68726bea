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

/** The delimiter and count of the numbers on a line that holds nothing else. */
function onlyNumbers(text: string, split: SplitCells): { delimiter: Delimiter; count: number } | undefined {
  for (const delimiter of DELIMITERS) {
    const cells = split(withoutRemark(text), delimiter) ?? [];
    while (cells.at(-1) === "") cells.pop();
    if (cells.length > 1 && cells.every(isNumber)) return { delimiter, count: cells.length };
  }
  return undefined;
}

/** The layout of a table with no header, whose first row of numbers is `all[index]`. */
function bareLayout(all: readonly Line[], index: number, split: SplitCells): Found {
  const { delimiter, count } = onlyNumbers(all[index].text, split) ?? { delimiter: ",", count: 0 };
  const isRow = ({ text, comment }: Line): boolean => !comment && isNumber(split(text, delimiter)?.[0] ?? "");
  const first = all.findIndex(isRow);
  const above = all[first - 1];
  const names = (above && split(above.text, delimiter)) ?? [];
  const missing = (["p", "e"] as const).filter((symbol) => columnsOf(symbol, names).length === 0);
  if (names.length === count && (!above.comment || missing.length === 1)) {
    throw new InputError(
      `line ${above.line}: the header ${excerpt(above.text.trim())} has no column ${missing.join(" or ")}; ` +
        "name the columns p and e, or start a title with #",
    );
  }
  if (count > 2) {
    const hint = delimiter === "," ? ", and with decimal commas part the cells by semicolons" : "";
    throw new InputError(`line ${all[index].line} has ${count} numbers, so the table needs ${HEADER_HINT}${hint}`);
  }
  return { layout: { delimiter, line: 0, names: ["p", "e"], p: 0, e: 1 }, start: all[first].line };
}

/**
 * Finds how a table is laid out. A title or a comment may name p and e too, so a header counts only when a row bears it
 * out. One in a comment, as numpy writes it, yields to one that is not.
 */
export function findLayout(all: readonly Line[], split: SplitCells): Found {
  const under = (layout: Layout): Found => ({ layout: requireUnambiguous(layout), start: layout.line + 1 });
  let plain: Layout | undefined;
  let commented: Layout | undefined;
  for (const [index, each] of all.entries()) {
    const header = readHeader(each, split);
    if (each.comment) commented = header ?? commented;
    else if (header) plain = header;
    else {
      const layout = (plain && confirm(plain, each.text, split)) ?? (commented && confirm(commented, each.text, split));
      if (layout) return under(layout);
      if (plain || !onlyNumbers(each.text, split)) continue;
      // A first row that is bad must not hide a header that the next rows bear out.
      const named = commented;
      const next = all.slice(index + 1).find(({ text, comment }) => named && !comment && confirm(named, text, split));
      if (!next) return bareLayout(all, index, split);
    }
  }
  if (plain) return under(plain);
  const first = all.find(({ comment }) => !comment);
  if (!first) throw new InputError("there are no orbits in it");
  throw new InputError(`line ${first.line} is ${excerpt(first.text)}, and no line is ${HEADER_HINT}, or two numbers`);
}
