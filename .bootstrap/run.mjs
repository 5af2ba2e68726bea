// Runs a task of this checkout with nothing but Node and npm: node .bootstrap/run.mjs TASK [ARGUMENTS]
import { createRequire } from "node:module";
import { basename } from "node:path";
import { fileURLToPath } from "node:url";
import { deploy, pack } from "./distribute.mjs";
import { build, buildCommand, executable, install, pnpm } from "./workspace.mjs";

/**
 * Without `--`, npm takes the flags for settings of its own, and with `-s` it does not say so. These betray that: the ways
 * to give an orbit (npm reads `-p` as `--parseable`), and what a sweep could lose unnoticed.
 */
const FLAGS = ["parseable", "r-min", "energy", "job", "tol", "l-max", "by", "store", "shard", "out", "plot"];

const tasks = {
  async start(args) {
    const lost = FLAGS.find((flag) => process.env[`npm_config_${flag.replaceAll("-", "_")}`] !== undefined);
    if (lost && !args.some((word) => /^--?[a-z]/i.test(word))) {
      const flag = lost === "parseable" ? "-p" : `--${lost}`;
      console.error(
        `emri: error: npm kept ${flag} for itself; put -- before the command: npm start -s -- COMMAND FLAGS`,
      );
      process.exitCode = 2;
      return;
    }
    await buildCommand();
    enter(executable, args);
    createRequire(import.meta.url)(executable);
  },
  verify: app("verify/dist/main.js"),
  bench: app("bench/dist/main.js"),
  docs: app("site/dist/build-site.js"),
  examples: app("site/dist/check-examples.js"),
  async prepare() {
    // This is meant for npm, when it installs from a git URL. Every pnpm install in the checkout runs it too.
    if (!basename(process.env.npm_execpath ?? "").includes("pnpm")) await deploy();
  },
  build,
  pack,
  test: tool(build, "vitest", "run"),
  lint: tool(install, "biome", "check", "--error-on-warnings"),
  typecheck: tool(install, "turbo", "run", "typecheck", "--output-logs=errors-only"),
  changeset: tool(install, "changeset"),
};

/** Sets this process up as if the user had started `script` with `args`. */
function enter(script, args) {
  // npm has moved to the checkout, but the user's paths are relative to where they typed the command.
  process.chdir(process.env.INIT_CWD ?? ".");
  process.argv = [process.execPath, script, ...args];
}

/** A task that builds, and then runs a script of one of the apps. */
function app(path) {
  return async (args) => {
    const script = new URL(`../apps/${path}`, import.meta.url);
    await build();
    enter(fileURLToPath(script), args);
    await import(script);
  };
}

/** A task that prepares the workspace and then runs one of its tools. */
function tool(prepare, ...command) {
  return async (args) => {
    await prepare();
    process.exitCode = (await pnpm(["exec", ...command, ...args], "inherit")).code;
  };
}

const [task, ...args] = process.argv.slice(2);
try {
  if (Number.parseInt(process.versions.node, 10) < 20) {
    throw new Error(`Node 20 or later is needed, but this is Node ${process.versions.node}`);
  }
  if (!Object.hasOwn(tasks, task)) throw new Error(`the task must be one of ${Object.keys(tasks).join(", ")}`);
  await tasks[task](args);
} catch (error) {
  console.error(`emri: ${error.message}`);
  process.exitCode = 1;
}
