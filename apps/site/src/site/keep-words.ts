import type MarkdownIt from "markdown-it";

/** A short word with a hyphen, such as a flag. A long one may break, since it could make a table too wide. */
const HYPHENATED = /(?<!\S)(?=\S*-)\S{1,24}(?!\S)/g;
/** A number with a negative exponent or a unit. */
const QUANTITY = /\b\d[\d.]*(?:e-\d+| (?:m?s|min|h|[kMG]i?B)\b)/g;

/** Makes a parser mark what must stay on one line, so that the rest of a table's cell, code included, can wrap. */
export function keepWords(parser: MarkdownIt): void {
  const marked = (text: string, words: RegExp): string =>
    parser.utils.escapeHtml(text).replace(words, '<span class="word">$&</span>');
  parser.renderer.rules.code_inline = (tokens, k) => `<code>${marked(tokens[k].content, HYPHENATED)}</code>`;
  parser.renderer.rules.text = (tokens, k) => marked(tokens[k].content, QUANTITY);
}
