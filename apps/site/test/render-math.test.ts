import MarkdownIt from "markdown-it";
import { expect, test } from "vitest";
import { checkFormulas, renderMath } from "../src/site/render-math.ts";

function render(markdown) {
  const parser = new MarkdownIt();
  const failures = [];
  renderMath(parser, (message) => failures.push(message));
  return { html: parser.render(markdown), failures };
}

test("formulas are typeset before Markdown can take their stars for emphasis", () => {
  const { html, failures } = render("From $r_*$ to $r_*$:\n\n$$f = 1 - 2/r$$");
  expect(html.match(/class="katex"/g)).toHaveLength(3);
  expect(html.match(/katex-display/g)).toHaveLength(1);
  expect([html.includes("<em>"), failures]).toEqual([false, []]);
});

test("dollar signs in code stay", () => {
  expect(render("`$a$`").html).toBe("<p><code>$a$</code></p>\n");
});

test("a bad formula is reported", () => {
  expect(render("$\\nonesuch$").failures).toEqual([expect.stringContaining("\\nonesuch")]);
});

const table = (cell) => `| $a$ | b |\n| --- | --- |\n| ${cell} | c |`;

test("formulas are typeset in tables, lists and headings", () => {
  const { html, failures } = render(`${table("$\\vert h_t \\vert$")}\n\n## The $l$ sum\n\n- $m$-modes cost \\$5`);
  expect([html.match(/class="katex"/g).length, failures]).toEqual([4, []]);
});

test.each([
  [table("$\\nonesuch$"), "\\nonesuch"],
  [table("$|h_t|$"), "\\vert"],
  ["From $r to the end", "belongs to no formula"],
  ["The set $\\{1, 2\\}$", "\\lbrace"],
])("%j would not be shown as meant, and is reported", (markdown, fault) => {
  expect(checkFormulas(markdown)[0]).toContain(fault);
});
