import { spawnSync } from "node:child_process";
import { mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { compile } from "./compile.ts";
import { type Example, findExamples } from "./find-examples.ts";
import { LEFT_OUT, prepareFolder } from "./scratch-folder.ts";

const TIME_LIMIT = 300_000;

/** What became of one example. */
export interface Outcome {
  readonly line: number;
  readonly result: "passed" | "failed" | "not run";
  /** Why it failed, or which of its commands were left out. */
  readonly details: readonly string[];
}

function execute([command, ...args]: string[], cwd: string, env: NodeJS.ProcessEnv): Omit<Outcome, "line"> {
  const { status, signal, error, stderr } = spawnSync(command, args, {
    cwd,
    env,
    stdio: ["ignore", "ignore", "pipe"],
    encoding: "utf8",
    timeout: TIME_LIMIT,
  });
  const lines = (stderr ?? "").trimEnd().split("\n");
  if (status === 0)
    return { result: "passed", details: [...new Set(lines.filter((line) => line.startsWith(LEFT_OUT)))] };
  return { result: "failed", details: [error?.message ?? `it ended with ${signal ?? `code ${status}`}`, ...lines] };
}

/** Runs the examples of one Markdown page, in order and in one new folder. */
export function* runPage(markdown: string): Generator<Outcome> {
  const examples = findExamples(markdown);
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "emri-examples-")));
  try {
    const env = prepareFolder(folder);
    const source = ({ line, kind }: Example): string => join(folder, `line-${line}.m${kind}`);
    const scripts = examples.filter(({ kind }) => kind === "ts" || kind === "js");
    for (const script of scripts) writeFileSync(source(script), script.code);
    for (const { file, code } of examples) if (file !== undefined) writeFileSync(join(folder, file), code);
    const typeErrors = scripts.length > 0 ? compile(scripts.map(source)) : undefined;

    for (const example of examples) {
      const { line, kind, code } = example;
      if (kind === "transcript") yield { line, result: "not run", details: [] };
      if (kind === "transcript" || kind === "data") continue;
      const command = kind === "sh" ? ["bash", "-euo", "pipefail", "-c", code] : [process.execPath, `line-${line}.mjs`];
      const details = typeErrors?.get(source(example)) ?? [];
      yield details.length > 0 ? { line, result: "failed", details } : { line, ...execute(command, folder, env) };
    }
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
