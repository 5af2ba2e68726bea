import { spawnSync } from "node:child_process";
import { mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { compile } from "./compile.ts";
import { type Example, findExamples } from "./find-examples.ts";
import { prepareFolder } from "./scratch-folder.ts";

const TIME_LIMIT = 300_000;

/** What became of one example. */
export interface Outcome {
  readonly line: number;
  readonly result: "passed" | "failed" | "not run";
  /** Why it failed. */
  readonly detail?: string;
}

/** Runs a command, and says what went wrong if anything did. */
function execute([command, ...args]: string[], cwd: string, env: NodeJS.ProcessEnv): string | undefined {
  const { status, signal, error, stderr } = spawnSync(command, args, {
    cwd,
    env,
    stdio: ["ignore", "ignore", "pipe"],
    encoding: "utf8",
    timeout: TIME_LIMIT,
  });
  return status === 0
    ? undefined
    : `${error?.message ?? `it ended with ${signal ?? `code ${status}`}`}\n${stderr ?? ""}`;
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
      if (kind === "transcript") yield { line, result: "not run" };
      if (kind === "transcript" || kind === "data") continue;
      const command = kind === "sh" ? ["bash", "-euo", "pipefail", "-c", code] : [process.execPath, `line-${line}.mjs`];
      const detail = typeErrors?.get(source(example))?.join("\n") || execute(command, folder, env);
      yield detail === undefined ? { line, result: "passed" } : { line, result: "failed", detail };
    }
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
