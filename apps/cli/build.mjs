// Bundles the command into one CommonJS file, which Node starts much faster than a tree of modules.
// Its worker threads run a second bundle.
import { mkdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { basename, dirname } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";

/** Libraries that only some runs need. They stay out of the bundle, and the source loads them with `import()`. */
const LAZY = ["csv-parse/sync", "cli-progress", "tinypool", "h5wasm/node", "@emri/plots"];

/** The code of `--out` and `--plot` is a third bundle, since merely parsing it would slow every start. */
const filesApart = {
  name: "files-apart",
  setup: (bundler) =>
    bundler.onResolve({ filter: /\/open-files\.ts$/ }, ({ kind }) =>
      kind === "dynamic-import" ? { path: "./files.cjs", external: true } : undefined,
    ),
};

process.chdir(dirname(fileURLToPath(import.meta.url)));
const outfile = JSON.parse(readFileSync("package.json", "utf8")).bin.emri;

const { outputFiles } = await build({
  absWorkingDir: process.cwd(),
  entryPoints: {
    worker: "src/threads/worker.ts",
    files: "src/output/file/open-files.ts",
    [basename(outfile, ".cjs")]: "src/main.ts",
  },
  outdir: dirname(outfile),
  outExtension: { ".js": ".cjs" },
  bundle: true,
  platform: "node",
  target: "node20",
  format: "cjs",
  // Less to parse at each start. Names stay, for profiles and stack traces.
  minifyWhitespace: true,
  conditions: ["emri-source"],
  external: LAZY,
  plugins: [filesApart],
  footer: { js: `/* This file includes commander.\n\n${readFileSync("node_modules/commander/LICENSE", "utf8")}*/` },
  write: false,
});

// Renamed into place, so that a run that starts meanwhile never reads half a file.
mkdirSync(dirname(outfile), { recursive: true });
for (const { path, contents } of outputFiles) {
  const temporary = `${path}.${process.pid}`;
  writeFileSync(temporary, contents, { mode: 0o755 });
  renameSync(temporary, path);
}
