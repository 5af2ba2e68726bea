// Bundles the command into one CommonJS file, which Node starts much faster than a tree of modules.
// Its worker threads run a second bundle.
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { basename, dirname } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";

/** Libraries that only some runs need. They stay out of the bundle, and the source loads them with `import()`. */
const LAZY = ["csv-parse/sync", "cli-progress", "tinypool", "h5wasm/node", "@emri/plots"];

/** The code of `--out` and `--plot` is bundled apart, as is each command's plot, since merely parsing it slows a start. */
const filesApart = {
  name: "files-apart",
  setup: (bundler) =>
    bundler.onResolve({ filter: /\/(open-files|plot)\.ts$/ }, ({ kind, path, resolveDir }) => {
      const name = path === "./plot.ts" ? `plot-${basename(resolveDir)}` : "files";
      return kind === "dynamic-import" ? { path: `./${name}.cjs`, external: true } : undefined;
    }),
};

process.chdir(dirname(fileURLToPath(import.meta.url)));
const outfile = JSON.parse(readFileSync("package.json", "utf8")).bin.emri;
const plots = readdirSync("src/commands")
  .map((name) => [`plot-${name}`, `src/commands/${name}/plot.ts`])
  .filter(([, path]) => existsSync(path));

const { outputFiles } = await build({
  absWorkingDir: process.cwd(),
  entryPoints: {
    worker: "src/threads/worker.ts",
    files: "src/output/file/open-files.ts",
    ...Object.fromEntries(plots),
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
