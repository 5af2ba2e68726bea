import { parseArgs } from "node:util";
import { requireChoice, requireInteger } from "@emri/math/internal";
import { describeMachine } from "./describe-machine.ts";
import type { Job, Peer, Row } from "./job.ts";
import { markdownTable } from "./markdown-table.ts";
import { pythonWithPeer, runPeer } from "./measure/run-peer.ts";

const USAGE = `Usage: npm run -s bench -- [--only JOB,...] [--repeats N] [--no-peer]

Measures time, peak memory and accuracy, and prints them beside their targets as a Markdown table.
If $PYTHON (default: python3) can import pybhpt, that is timed too.

  --only LIST  run only these jobs
  --repeats N  time every job N times (default: short jobs up to 15 times, and long ones once)
  --no-peer    leave out pybhpt

The exit code is 0 if all was measured, whatever the targets say; 1 if a job failed; and 2 if the arguments are refused.`;

const MAX_REPEATS = 1000;

function readArguments(args: string[], jobs: readonly Job[]) {
  const options = {
    only: { type: "string", multiple: true },
    repeats: { type: "string" },
    "no-peer": { type: "boolean" },
    help: { type: "boolean", short: "h" },
  } as const;
  const { only, repeats, "no-peer": noPeer, help } = parseArgs({ args, options }).values;
  const ids = jobs.map(({ id }) => id);
  const wanted = only?.flatMap((list) => list.split(",")).map((id) => requireChoice("--only", id.trim(), ids)) ?? ids;
  const count = (text: string) =>
    requireInteger("--repeats", /^\d+$/.test(text) ? Number(text) : text, { min: 1, max: MAX_REPEATS });
  const chosen = jobs.filter(({ id }) => wanted.includes(id));
  return { help, noPeer, chosen, repeats: repeats === undefined ? undefined : count(repeats) };
}

/** Runs the jobs that the arguments choose, prints their table, and returns the exit code. */
export function bench(args: string[], jobs: readonly Job[], terminal: Pick<Console, "log" | "error">): number {
  let settings: ReturnType<typeof readArguments>;
  try {
    settings = readArguments(args, jobs);
  } catch (error) {
    terminal.error(`bench: ${(error as Error).message}\nSee --help.`);
    return 2;
  }
  const { help, noPeer, chosen, repeats } = settings;
  if (help) {
    terminal.log(`${USAGE}\n\nJobs:\n${jobs.map(({ id, title }) => `  ${id.padEnd(10)}${title}`).join("\n")}`);
    return 0;
  }
  const note = (message: string): void => terminal.error(`bench: ${message}`);
  let failed = false;
  /** A failure costs only its own rows. */
  function attempt<Result>(name: string, measure: () => Result): Result | undefined {
    try {
      return measure();
    } catch (error) {
      note(`${name} failed: ${(error as Error).message}`);
      failed = true;
      return undefined;
    }
  }
  const findPython = (): string | undefined => (noPeer ? undefined : pythonWithPeer(note));
  const python = chosen.some(({ usesPeer }) => usesPeer) ? findPython() : undefined;
  const peer: Peer | undefined = python ? attempt("pybhpt", () => runPeer(python, note)) : undefined;
  const rows: Row[] = chosen.flatMap(({ id, title, measure }) => {
    note(title);
    return attempt(id, () => measure({ repeats, peer, findPython })) ?? [];
  });
  terminal.log(`${markdownTable(peer ? [peer.row, ...rows] : rows)}\n\n${describeMachine(peer?.version)}`);
  return failed ? 1 : 0;
}
