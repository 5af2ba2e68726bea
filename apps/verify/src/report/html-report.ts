import { type Check, formatNumber } from "../check.ts";
import type { Outcome } from "../run-section.ts";
import { summary } from "./text-report.ts";

/** What was run, when and on what. */
export interface Run {
  readonly version: string;
  readonly date: string;
  readonly node: string;
  readonly processor: string;
  readonly full: boolean;
  /** The sections that `--only` left out. */
  readonly skipped: readonly string[];
}

const STYLE = `
body { font: 16px/1.5 system-ui, sans-serif; color: #222; background: #fff; max-width: 58rem; margin: 2rem auto; padding: 0 1rem }
h2 { font-size: 1.25rem; margin-top: 3rem; border-bottom: 1px solid #ccc }
a { color: #0060a0 }
figure, .plot { margin: 1rem 0; break-inside: avoid }
figure > svg, .plot > svg { display: block; max-width: 100%; height: auto; margin: auto }
figcaption, small { font-size: 0.9rem; color: #555 }
table { width: 100%; border-collapse: collapse; font-size: 0.95rem; font-variant-numeric: tabular-nums }
th, td { padding: 0.3rem 0.5rem; border-bottom: 1px solid #e3e3e3; text-align: right; vertical-align: top; white-space: nowrap }
th:first-child, td:first-child { width: 100%; text-align: left; white-space: normal }
small { display: block }
.pass { color: #00694d }
.fail { color: #b3001b; font-weight: bold }`;

const text = (plain: string): string => plain.replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
/** Prose, in which a symbol such as h_t or dr_h_t is set with subscripts. */
const prose = (plain: string): string =>
  text(plain)
    .replace(/\bd([rt])_/g, "∂_$1 ")
    .replace(/_([a-zA-Z0-9]+)/g, "<sub>$1</sub>");
const verdict = (passed: boolean): string =>
  passed ? '<span class="pass">pass</span>' : '<span class="fail">FAIL</span>';

function checkRow({ name, claim, value, relation, limit, passed }: Check): string {
  const what = prose(name) + (claim === undefined ? "" : `<small>The paper: ${prose(claim)}</small>`);
  const cells = [what, formatNumber(value), `${relation} ${formatNumber(limit)}`, verdict(passed)];
  return `<tr>${cells.map((cell) => `<td>${cell}</td>`).join("")}</tr>`;
}

/** Only the numbered figures are `<figure>` elements, so the nth of those is figure n. */
function plotHtml(title: string, figure: Outcome["figure"]): string {
  if (figure === undefined) return "";
  if (!/^Figure \d/.test(title)) return `<div class="plot">${figure.svg}<small>${prose(figure.caption)}</small></div>`;
  return `<figure>${figure.svg}<figcaption>${prose(figure.caption)}</figcaption></figure>`;
}

function sectionHtml({ id, title, description, figure, checks, error }: Outcome): string {
  const head = "<thead><tr><th>check</th><th>measured</th><th>limit</th><th>result</th></tr></thead>";
  return `<section id="${text(id)}">
<h2>${prose(title)}</h2>
<p>${prose(description)}</p>
${plotHtml(title, figure)}
${checks.length > 0 ? `<table>${head}<tbody>\n${checks.map(checkRow).join("\n")}\n</tbody></table>` : ""}
${error === undefined ? "" : `<p class="fail">FAIL: the section did not finish: ${text(error)}</p>`}
</section>`;
}

/** The report as one page, which needs no other file, no script and no network. */
export function htmlReport(outcomes: readonly Outcome[], run: Run): string {
  const contents = outcomes.map(
    ({ id, title, passed }) => `<li>${verdict(passed)} <a href="#${text(id)}">${prose(title)}</a></li>`,
  );
  const skipped = run.skipped.length > 0 ? ` Not run: ${run.skipped.join(", ")}.` : "";
  const scope = `${run.full ? "Full" : "Quick"} run of emri ${run.version} on ${run.date.slice(0, 10)}`;
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>emri: verification report</title>
<style>${STYLE}</style>
</head>
<body>
<h1>emri: verification report</h1>
<p class="${outcomes.every(({ passed }) => passed) ? "pass" : "fail"}">${text(summary(outcomes))}</p>
<p>Figures 1 to 9 redraw those of Hopper and Evans (<a href="https://arxiv.org/abs/1210.7969">arXiv:1210.7969</a>),
in their order, from numbers computed in this run. Units are G = c = M = 1, perturbations are per unit mass of the
particle, f = 1 − 2/r, and t = 0 at periapsis. A mode's scale is its largest size at the particle during an orbit.</p>
<small>${text(`${scope}, with Node ${run.node} on ${run.processor}.${skipped}`)}</small>
<nav><ul>${contents.join("\n")}</ul></nav>
${outcomes.map(sectionHtml).join("\n")}
</body>
</html>
`;
}
