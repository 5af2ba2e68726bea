import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { text } from "node:stream/consumers";
import { fileURLToPath } from "node:url";
import { onTestFinished } from "vitest";
import { scratchFile } from "./scratch.ts";

const [BUILD, EMRI, SPY] = ["../build.mjs", "../dist/emri.cjs", "thread-spy.cjs"].map((path) =>
  fileURLToPath(new URL(path, import.meta.url)),
);

/** Builds the executable. */
export function build() {
  execFileSync(process.execPath, [BUILD]);
}

/** Starts the executable under thread-spy.cjs, on a line split at spaces and then `more` arguments as they are. */
export function startSpied(line, { more = [], env = {} } = {}) {
  const SPY_LOG = scratchFile("", "spy.log");
  const args = ["--require", SPY, EMRI, ...line.split(" "), ...more];
  const child = spawn(process.execPath, args, { env: { ...process.env, SPY_LOG, ...env } });
  onTestFinished(() => void child.kill("SIGKILL"));
  const events = (key) =>
    readFileSync(SPY_LOG, "utf8")
      .split("\n")
      .slice(0, -1)
      .map((each) => JSON.parse(each))
      .filter((event) => key in event);
  const ended = Promise.all([once(child, "exit"), text(child.stderr)]).then(([[code, signal], stderr]) => ({
    code,
    signal,
    stderr,
  }));
  return { child, events, ended };
}

/** Runs it to its end. Gives its output, the number of workers started and of those that worked, and their tasks. */
export async function spied(line, options = {}) {
  const { child, events, ended } = startSpied(line, options);
  const [stdout, { code, stderr }] = await Promise.all([text(child.stdout), ended]);
  const tasks = events("task");
  return {
    output: { code, stdout, stderr },
    started: events("started").length,
    worked: new Set(tasks.map(({ thread }) => thread)).size,
    tasks: tasks.map(({ task }) => task),
  };
}
