// Runs the examples of the READMEs and guides: npm run examples -- [FILE.md ...]
import { existsSync, readFileSync } from "node:fs";
import { relative, resolve } from "node:path";
import { allPages, ROOT } from "./checkout.ts";
import { runPage } from "./examples/run-page.ts";

const named = process.argv.slice(2).map((path) => resolve(path));
const missing = named.find((path) => !path.endsWith(".md") || !existsSync(path));
if (missing !== undefined) throw new Error(`npm run examples takes Markdown files, but ${missing} is none`);

const counts = { passed: 0, failed: 0, "not run": 0 };
for (const path of named.length > 0 ? named : allPages()) {
  for (const { line, result, details } of runPage(readFileSync(path, "utf8"))) {
    counts[result]++;
    console.log(`${result.padEnd(8)} ${relative(ROOT, path)}:${line}`);
    for (const detail of details) console.log(`         ${detail}`);
  }
}
console.log(`examples: ${counts.passed} passed, ${counts.failed} failed, ${counts["not run"]} not run`);
if (counts.failed > 0) process.exitCode = 1;
