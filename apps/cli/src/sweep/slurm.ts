import { spawnSync } from "node:child_process";
import { join, resolve } from "node:path";
import { InputError } from "@emri/math";
import { quote } from "@emri/math/internal";
import type { Io } from "../io.ts";
import { shellWord } from "../shell-word.ts";
import { MAX_SHARDS } from "./shard.ts";
import { sha256 } from "./store/sha256.ts";
import type { Store } from "./store/store.ts";

const FOLDER = "slurm";
const NAME_LENGTH = 12;

/** A sweep to submit. */
export interface Submission {
  /** The text of the table. */
  readonly table: string;
  readonly store: Store;
  /** The flags that each shard is to get. */
  readonly flags: readonly string[];
  readonly shards: number;
  readonly sbatchOptions: readonly string[];
}

/** The number of shards that the user asks for, by `--shards` or else by sbatch's `--array=0-LAST`. */
export function wantedShards(shards: number | undefined, sbatchOptions: readonly string[]): number | undefined {
  const arrays = sbatchOptions.flatMap((option, k) => {
    const match = /^(?:--arr?a?y?(?:=|$)|-a)(.*)/.exec(option);
    return match ? [match[1] || (sbatchOptions[k + 1] ?? "")] : [];
  });
  const array = arrays.at(-1);
  if (shards !== undefined || array === undefined) return shards;
  const count = Number(/^0-(\d+)(%\d+)?$/.exec(array)?.[1]) + 1;
  if (count <= MAX_SHARDS) return count;
  throw new InputError(
    `sbatch's --array is ${quote(array)}, which does not say how many shards there are; ` +
      "give 0-LAST for them all, or add --shards N to run only some",
  );
}

function batchScript({ store, flags, shards }: Submission, table: string): string {
  const emri = [process.execPath, resolve(process.argv[1])];
  const words = [...emri, "sweep", table, "--store", resolve(store.folder), ...flags].map(shellWord);
  return [
    "#!/bin/sh",
    "# One shard of an emri sweep. Its results go to the store.",
    `exec ${words.join(" ")} --shard "$SLURM_ARRAY_TASK_ID/${shards}" >/dev/null\n`,
  ].join("\n");
}

/** Keeps a file in the store under a name that its content decides, and returns its path. */
function keep(store: Store, text: string, ending: string): string {
  const name = join(FOLDER, `${sha256([text]).slice(0, NAME_LENGTH)}.${ending}`);
  store.write(name, [text]);
  return resolve(store.folder, name);
}

/**
 * Submits a job array with one task for each shard. The tasks read a copy of the table, so that the user may edit it
 * while they wait. The user's options come last on sbatch's command line, and so override ours.
 */
export function submit(submission: Submission, io: Io): void {
  const { store, table, shards, sbatchOptions } = submission;
  const script = keep(store, batchScript(submission, keep(store, table, "txt")), "sh");
  const folder = resolve(store.folder, FOLDER);
  // Slurm has no way to write a backslash in the pattern of a log's name, so its own default then stands.
  const log = folder.includes("\\") ? [] : [`--output=${join(folder.replaceAll("%", "%%"), "%A_%a.log")}`];
  const options = ["--job-name=emri-sweep", `--array=0-${shards - 1}`, ...log, ...sbatchOptions];
  const { error, status, signal, stdout, stderr } = spawnSync("sbatch", [...options, script], {
    stdio: ["ignore", "pipe", "pipe"],
  });
  if (error) {
    const missing = (error as NodeJS.ErrnoException).code === "ENOENT";
    if (missing) throw new InputError("--slurm needs sbatch, which is not on the PATH; without Slurm, use --shard I/N");
    throw new Error(`cannot run sbatch: ${error.message}`);
  }
  io.stdout.write(stdout);
  io.stderr.write(stderr);
  if (status === 0) return;
  // With --wait, sbatch ends with the highest code of its tasks.
  const meaning = status === 2 || status === 3 ? "; the plain command shows which rows were refused or fell short" : "";
  throw new (status === 2 ? InputError : Error)(`sbatch ended with ${signal ?? `code ${status}`}${meaning}`);
}
