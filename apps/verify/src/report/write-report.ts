import { mkdirSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { cpus } from "node:os";
import { join } from "node:path";
import type { Outcome } from "../run-section.ts";
import { htmlReport, type Run } from "./html-report.ts";

/** Writes `results.json`, `report.html` and each figure as SVG and PNG into a folder that exists. */
export function writeReport(folder: string, outcomes: readonly Outcome[], scope: Pick<Run, "full" | "skipped">): void {
  // The packages share one version, and the harness has none of its own.
  const { version } = createRequire(import.meta.url)("../../../../packages/rwz-ehs/package.json");
  const processor = cpus()[0]?.model ?? process.arch;
  const run: Run = { version, date: new Date().toISOString(), node: process.versions.node, processor, ...scope };
  const sections = outcomes.map(({ figure, ...outcome }) => {
    if (figure === undefined) return outcome;
    const [svg, png] = ["svg", "png"].map((ending) => `figures/${outcome.id}.${ending}`);
    mkdirSync(join(folder, "figures"), { recursive: true });
    writeFileSync(join(folder, svg), figure.svg);
    writeFileSync(join(folder, png), figure.png);
    return { ...outcome, figure: { caption: figure.caption, svg, png } };
  });
  const results = { schema: 1, ...run, passed: outcomes.every(({ passed }) => passed), sections };
  writeFileSync(join(folder, "results.json"), `${JSON.stringify(results, null, 2)}\n`);
  writeFileSync(join(folder, "report.html"), htmlReport(outcomes, run));
}
