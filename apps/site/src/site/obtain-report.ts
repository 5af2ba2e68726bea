import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "../checkout.ts";

const ABSENT = `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<title>emri: verification report</title>
<link rel="icon" href="data:,">
<p>This site was built without the verification report. <code>npm run docs</code> adds it.</p>
</html>
`;

/** The report that `npm run verify` wrote into a folder. */
export function readReport(folder: string): string {
  const path = join(folder, "report.html");
  if (!existsSync(path)) throw new Error(`there is no ${path}: make it with npm run verify -- --out ${folder}`);
  return readFileSync(path, "utf8");
}

/** The report of the site in `folder`, or a page that says that there is none. */
export function keptReport(folder: string): string {
  return existsSync(join(folder, "report.html")) ? readReport(folder) : ABSENT;
}

/** Runs the verification harness, and throws if one of its checks fails. */
export function freshReport(): string {
  const folder = join(ROOT, "node_modules/.cache/emri/report");
  const harness = join(ROOT, "apps/verify/dist/main.js");
  const { status } = spawnSync(process.execPath, [harness, "--out", folder], { stdio: "inherit" });
  if (status !== 0) throw new Error("the verification failed");
  return readReport(folder);
}
