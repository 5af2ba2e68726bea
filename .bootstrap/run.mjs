// Runs a task of this checkout with nothing but Node and npm: node .bootstrap/run.mjs TASK [ARGUMENTS]
import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";
import { build, executable, install, pnpm } from "./workspace.mjs";

const tasks = {
  async start(args) {
    await enter(executable, args);
    createRequire(import.meta.url)(executable);
  },
  async verify(args) {
    const main = new URL("../apps/verify/dist/main.js", import.meta.url);
    await enter(fileURLToPath(main), args);
    await import(main);
  },
  build,
  test: tool(build, "vitest", "run"),
  docs: tool(build, "typedoc"),
  lint: tool(install, "biome", "check", "--error-on-warnings"),
  typecheck: tool(install, "turbo", "run", "typecheck", "--output-logs=errors-only"),
  changeset: tool(install, "changeset"),
};

/** Builds, and sets this process up as if the user had started `script` with `args`. */
async function enter(script, args) {
  await build();
  // npm has moved to the checkout, but the user's paths are relative to where they typed the command.
  process.chdir(process.env.INIT_CWD ?? ".");
  process.argv = [process.execPath, script, ...args];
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
