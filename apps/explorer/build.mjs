// Bundles the explorer into dist. The worker's code goes into the page's script as a string, because a page that is
// opened from a file may not load a worker from another file.
import { copyFileSync, readFileSync } from "node:fs";
import { dirname } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";

const folder = dirname(fileURLToPath(import.meta.url));
process.chdir(folder);
const shared = { absWorkingDir: folder, bundle: true, minify: true, target: "es2022", conditions: ["emri-source"] };

const worker = await build({ ...shared, entryPoints: ["src/solver/worker.ts"], write: false });
const licence = `/* This file includes uPlot.\n\n${readFileSync("node_modules/uplot/LICENSE", "utf8")}*/`;
await build({
  ...shared,
  entryPoints: [
    { in: "src/main.ts", out: "explorer" },
    { in: "src/style.css", out: "explorer" },
  ],
  outdir: "dist",
  define: {
    WORKER_SOURCE: JSON.stringify(worker.outputFiles[0].text),
    VERSION: JSON.stringify(JSON.parse(readFileSync("../../packages/gauge-odd/package.json", "utf8")).version),
  },
  footer: { js: licence, css: licence },
});
copyFileSync("src/index.html", "dist/index.html");
