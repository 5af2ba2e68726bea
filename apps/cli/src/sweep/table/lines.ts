import { InputError } from "@emri/math";

/** The most rows of a table. */
export const MAX_ROWS = 1e6;
/** The most lines of any kind. */
const MAX_LINES = 5e6;
const MAX_LINE_LENGTH = 1e6;
/** Room for titles and headers, which cannot be told from rows while they are counted. */
const SPARE_LINES = 1e4;

/** A line of a table that is not blank. */
export interface Line {
  /** Its number in the file, from 1. */
  readonly line: number;
  /** Its text, without the mark of a comment. */
  readonly text: string;
  readonly comment: boolean;
}

/** A spreadsheet's #N/A or #DIV/0! is a bad value, and starts no comment. */
const HASH = /#(?!N\/A|DIV\/0!|VALUE!|REF!|NUM!|NAME\?)/.source;
const COMMENT = new RegExp(`^\\s*"?(${HASH}#*|%+|!+|//)`);
const REMARK = new RegExp(`(${HASH}|\\s[%!]|\\s//).*$`);
const BLANK = /^[\s,;"]*$/;
/** A rule under a header such as `--- ---`, a Markdown fence, or Excel's `sep=;`. */
const DECORATION = /^\s*([-=]{2}[-=+\s]*|```\w*\s*|sep=.\s*)$/;
/** Byte-order marks of joined files, spaces of no width, and the end-of-file mark of DOS. */
// biome-ignore lint/suspicious/noControlCharactersInRegex: that mark is a control character
const INVISIBLE = /[\ufeff\u200b\u001a]/g;

/** Refuses a table for its size. */
export function tooMany(limit: number, what: string): InputError {
  return new InputError(`it has more than the limit of ${limit} ${what}; split it`);
}

function* scan(text: string): Generator<Line> {
  const ending = /\r{0,2}\n|\r|$/g;
  for (let line = 1, start = 0; start < text.length; line++, start = ending.lastIndex) {
    if (line > MAX_LINES) throw tooMany(MAX_LINES, "lines");
    const end = ending.exec(text)?.index ?? text.length;
    if (end - start > MAX_LINE_LENGTH) throw tooMany(MAX_LINE_LENGTH, `characters on line ${line}`);
    const whole = text.slice(start, end).replace(INVISIBLE, "").replaceAll("\u2212", "-");
    const rest = whole.replace(COMMENT, "");
    if (!BLANK.test(rest) && !DECORATION.test(rest)) yield { line, text: rest, comment: rest !== whole };
  }
}

/** The lines of a text that hold anything. They are counted before any is kept. */
export function lines(text: string): Line[] {
  let rows = 0;
  for (const { comment } of scan(text)) {
    if (!comment && ++rows > MAX_ROWS + SPARE_LINES) throw tooMany(MAX_ROWS, "rows");
  }
  return [...scan(text)];
}

/** A line without any comment at its end. */
export function withoutRemark(text: string): string {
  return text.replace(REMARK, "");
}
