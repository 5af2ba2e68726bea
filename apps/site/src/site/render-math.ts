import { tex } from "@mdit/plugin-tex";
import katex from "katex";
import MarkdownIt from "markdown-it";

/** Typedoc takes the backslash of `\{` for an escape, and the brace would vanish. */
const BRACES = "write \\lbrace and \\rbrace for visible braces";

/**
 * Makes a parser typeset `$…$` and `$$…$$` with KaTeX. A formula that is not strict LaTeX goes to `fail`, and so does a
 * dollar sign that belongs to none.
 */
export function renderMath(parser: MarkdownIt, fail: (message: string) => void): void {
  // Until text_join, an escaped dollar sign is a token of another type.
  parser.core.ruler.before("text_join", "stray_dollars", ({ tokens }) => {
    for (const { content, children } of tokens) {
      if (!children?.some((child) => child.type === "text" && child.content.includes("$"))) continue;
      fail(`a dollar sign belongs to no formula (in a table, write | as \\vert): ${content}`);
    }
  });
  parser.use(tex, {
    render(formula: string, displayMode: boolean): string {
      if (/(?<!\\)\\[{}]/.test(formula)) fail(`in the formula ${formula}: ${BRACES}`);
      try {
        return katex.renderToString(formula, { displayMode, strict: "error" });
      } catch (error) {
        fail(`in the formula ${formula}: ${(error as Error).message}`);
        return parser.utils.escapeHtml(formula);
      }
    },
  });
}

/** The faults in the formulas of a page, as it is written. */
export function checkFormulas(markdown: string): string[] {
  const faults: string[] = [];
  const parser = new MarkdownIt({ html: true });
  renderMath(parser, (message) => faults.push(message));
  parser.render(markdown);
  return faults;
}
