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

/** The lines of a text that hold anything. */
export function lines(text: string): Line[] {
  const found: Line[] = [];
  const plain = text.replace(INVISIBLE, "").replaceAll("\u2212", "-");
  plain.split(/\r{0,2}\n|\r/).forEach((whole, index) => {
    const rest = whole.replace(COMMENT, "");
    if (!BLANK.test(rest) && !DECORATION.test(rest))
      found.push({ line: index + 1, text: rest, comment: rest !== whole });
  });
  return found;
}

/** A line without any comment at its end. */
export function withoutRemark(text: string): string {
  return text.replace(REMARK, "");
}
