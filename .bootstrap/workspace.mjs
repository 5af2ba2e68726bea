import { spawn } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { withLock } from "./lock.mjs";

/** The folder of the checkout. */
export const root = dirname(dirname(fileURLToPath(import.meta.url)));
const exists = (path) => existsSync(join(root, path));
const manifest = (folder) => JSON.parse(readFileSync(join(root, folder, "package.json"), "utf8"));

/** The path of the built `emri` command. */
export const executable = join(root, "apps/cli", manifest("apps/cli").bin.emri);

/** Runs the pinned pnpm in the checkout. npm fetches it on first use and puts it on the PATH, where turbo needs it. */
export function pnpm(args, stdio) {
  const env = { ...process.env, TURBO_TELEMETRY_DISABLED: "1" };
  // `npm start -s` passes its silence on, which would hide why a step failed.
  delete env.npm_config_loglevel;
  if (!process.stdout.isTTY) env.NO_COLOR = "1";
  const npmArgs = ["exec", "--yes", "--prefer-offline", "--", manifest(".").packageManager, ...args];
  // Node can run npm's own script on every system, whereas the `npm` of Windows needs a shell.
  const [command, ...prefix] = env.npm_execpath?.endsWith("npm-cli.js")
    ? [process.execPath, env.npm_execpath]
    : ["npm"];
  const child = spawn(command, [...prefix, ...npmArgs], { cwd: root, env, stdio });
  const chunks = [];
  for (const stream of [child.stdout, child.stderr]) stream?.on("data", (chunk) => chunks.push(chunk));
  return new Promise((resolve, reject) => {
    child.on("error", reject);
    child.on("close", (code) => resolve({ code: code ?? 1, output: Buffer.concat(chunks).toString() }));
  });
}

const SKIPPED = /^(\..*|node_modules|dist|test|.*\.md)$/;

/** The entries of a folder of the checkout that can affect a build. */
function entries(folder) {
  return readdirSync(join(root, folder), { withFileTypes: true })
    .filter(({ name }) => !SKIPPED.test(name))
    .map((entry) => ({ path: join(folder, entry.name), isFolder: entry.isDirectory() }));
}

const filesUnder = (folder) => entries(folder).flatMap(({ path, isFolder }) => (isFolder ? filesUnder(path) : [path]));

const members = ["packages", "apps"]
  .flatMap(entries)
  .map(({ path }) => path)
  .filter((path) => exists(join(path, "package.json")));

function fingerprint(paths) {
  const hash = createHash("sha256");
  for (const path of paths.sort()) hash.update(`${path}\0`).update(readFileSync(join(root, path)));
  return hash.digest("hex");
}

/** Advice for a failed install or build, if Linux limits the address space. The tools reserve more of it than emri. */
function limitAdvice() {
  const limits = existsSync("/proc/self/limits") ? readFileSync("/proc/self/limits", "utf8") : "";
  const bytes = /^Max address space +(\d+)/m.exec(limits)?.[1];
  if (!bytes) return "";
  return (
    `\nemri: the limit on address space (ulimit -v ${Math.floor(bytes / 1024)}) may be too low to install and build; ` +
    "raise it, or run `npm start -s -- --version` once where there is none"
  );
}

/** Runs pnpm, and shows its output only if it fails. */
export async function quietPnpm(args) {
  const { code, output } = await pnpm(args, ["ignore", "pipe", "pipe"]);
  if (code !== 0) throw new Error(`pnpm ${args.join(" ")} failed:\n${output}${limitAdvice()}`);
}

/** Runs a pnpm command, unless neither its inputs nor its outputs have changed since it last succeeded. */
async function refresh({ name, notice, prepare, args, inputs, outputs }) {
  const stamp = join(root, "node_modules/.cache/emri", name);
  const state = (inputHash) => `${inputHash} ${fingerprint(outputs())}`;
  const isCurrent = () => existsSync(stamp) && readFileSync(stamp, "utf8") === state(fingerprint(inputs()));
  if (isCurrent()) return;
  await withLock(join(root, ".bootstrap/locks"), async () => {
    if (isCurrent()) return;
    console.error(`emri: ${notice}`);
    prepare?.();
    // Taken first, so that an edit made while the command runs is picked up next time.
    const before = fingerprint(inputs());
    await quietPnpm(args);
    mkdirSync(dirname(stamp), { recursive: true });
    writeFileSync(stamp, state(before));
  });
}

const settings = () => [
  "pnpm-lock.yaml",
  "pnpm-workspace.yaml",
  ...[".", ...members].map((folder) => join(folder, "package.json")),
];

/** Left by `npm install`, whose layout of node_modules breaks pnpm's. */
const NPM_MARKER = "node_modules/.package-lock.json";

/** Installs the locked dependencies, if they have changed. */
export function install() {
  return refresh({
    name: "install",
    notice: "installing dependencies",
    prepare() {
      if (exists(NPM_MARKER)) rmSync(join(root, "node_modules"), { recursive: true });
    },
    args: ["install", "--frozen-lockfile", "--prod=false", "--config.confirmModulesPurge=false"],
    inputs: settings,
    outputs: () => ["node_modules/.pnpm/lock.yaml", NPM_MARKER].filter(exists),
  });
}

/** The folder of a member, and of all the members that it depends on. */
function withDependencies(folder) {
  const { dependencies = {} } = manifest(folder);
  return [folder, ...members.filter((other) => manifest(other).name in dependencies).flatMap(withDependencies)];
}

async function buildMembers(name, folders) {
  await install();
  const filters = folders.map((folder) => `--filter=${manifest(folder).name}`);
  await refresh({
    name,
    notice: "building",
    args: ["exec", "turbo", "run", "build", "--output-logs=errors-only", ...filters],
    inputs: () => [...settings(), "turbo.json", "tsconfig.base.json", ...folders.flatMap(filesUnder)],
    outputs: () =>
      folders
        .map((folder) => join(folder, "dist"))
        .filter(exists)
        .flatMap(filesUnder),
  });
}

/** Installs, and builds every package and app if a source has changed. */
export const build = () => buildMembers("build", members);

/** The same for the `emri` command alone, so that its first run waits for nothing else. */
export const buildCommand = () => buildMembers("build-command", [...new Set(withDependencies("apps/cli"))]);
