import MarkdownIt from "markdown-it";
import { expect, test } from "vitest";
import { keepWords } from "../src/site/keep-words.ts";

test("flags and quantities are kept whole, and markup stays text", () => {
  const html = new MarkdownIt().use(keepWords).renderInline("`flux --l-max <b>` takes 0.4 s for 2 sums to 1.6e-12");
  expect(html.replaceAll('<span class="word">', "[").replaceAll("</span>", "]")).toBe(
    "<code>flux [--l-max] &lt;b&gt;</code> takes [0.4 s] for 2 sums to [1.6e-12]",
  );
});
