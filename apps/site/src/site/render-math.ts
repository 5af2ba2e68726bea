import { tex } from "@mdit/plugin-tex";
import katex from "katex";
import type MarkdownIt from "markdown-it";

/** Makes a parser typeset `$…$` and `$$…$$` with KaTeX. A formula that is not strict LaTeX goes to `fail`. */
export function renderMath(parser: MarkdownIt, fail: (message: string) => void): void {
  parser.use(tex, {
    render(formula: string, displayMode: boolean): string {
      try {
        return katex.renderToString(formula, { displayMode, strict: "error" });
      } catch (error) {
        fail(`in the formula ${formula}: ${(error as Error).message}`);
        return parser.utils.escapeHtml(formula);
      }
    },
  });
}
