// Builds the documentation site: npm run docs -- [--quick | --report DIR]
import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { allPages, ROOT } from "./checkout.ts";
import { checkLinks } from "./site/check-links.ts";
import { freshReport, keptReport, readReport } from "./site/obtain-report.ts";
import { checkFormulas } from "./site/render-math.ts";
import { runTypedoc } from "./site/run-typedoc.ts";

const SITE = join(ROOT, "docs/site");
const USAGE = "npm run docs takes --quick, which keeps the last verification report, or --report DIR, which takes one";

function copyKatex(): void {
  const from = dirname(createRequire(import.meta.url).resolve("katex/package.json"));
  cpSync(join(from, "LICENSE"), join(SITE, "assets/katex/LICENSE"));
  for (const name of ["katex.min.css", "fonts"]) {
    cpSync(join(from, "dist", name), join(SITE, "assets/katex", name), { recursive: true });
  }
}

async function buildSite(): Promise<void> {
  const options = { quick: { type: "boolean" }, report: { type: "string" } } as const;
  const { values, positionals } = parseArgs({ options, strict: false });
  const { quick, report, ...unknown } = values;
  if (positionals.length > 0 || Object.keys(unknown).length > 0 || report === true || (quick && report)) {
    throw new Error(USAGE);
  }
  // Read before typedoc empties the site.
  const ready = report ? readReport(resolve(report)) : keptReport(SITE);

  const formulas = allPages().flatMap((path) =>
    checkFormulas(readFileSync(path, "utf8")).map((fault) => `${path}: ${fault}`),
  );
  if (formulas.length > 0) throw new Error(`some formulas cannot be typeset:\n${formulas.join("\n")}`);

  process.chdir(ROOT);
  const clean = await runTypedoc(SITE);
  copyKatex();
  cpSync(join(ROOT, "apps/explorer/dist"), join(SITE, "explorer"), { recursive: true });
  writeFileSync(join(SITE, "report.html"), ready);
  if (!clean) throw new Error("typedoc's warnings count as errors");
  if (!quick && !report) writeFileSync(join(SITE, "report.html"), freshReport());

  const faults = checkLinks(SITE);
  if (faults.length > 0) throw new Error(`the site has broken links:\n${faults.join("\n")}`);
  console.log(`The site is at ${join(SITE, "index.html")}`);
}

await buildSite();
