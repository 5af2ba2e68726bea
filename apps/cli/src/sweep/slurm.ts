import { spawn } from "node:child_process";
import { once } from "node:events";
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
/** The most tasks of an array, unless the cluster sets another limit. */
const MAX_ARRAY_SIZE = 1001;
// sbatch takes any start of an option's name that is not ambiguous, and a short option may follow switches such as -W.
const ARRAY = /^(--arr?a?y?(=|$)|-[HQWv]*a)/;
const CORES = /^(--cpus-per-ta?s?k?(=|$)|-[HQWv]*c)/;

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

/** The value that sbatch takes for an option, whose start matches `name`: the last that is given. */
function optionValue(name: RegExp, sbatchOptions: readonly string[]): string | undefined {
  const k = sbatchOptions.findLastIndex((option) => name.test(option));
  return k < 0 ? undefined : sbatchOptions[k].replace(name, "") || (sbatchOptions[k + 1] ?? "");
}

/** The highest task of an array such as `0-9`, `3,17` or `0-15:4%2`. */
function lastTask(array: string): number {
  const ends = array
    .replace(/%\d+$/, "")
    .split(",")
    .map((range) => {
      const [, first, last = first, step = 1] = /^\[?(\d+)(?:-(\d+)(?::([1-9]\d*))?)?\]?$/.exec(range) ?? [];
      return Number(last) - ((Number(last) - Number(first)) % Number(step));
    });
  return Math.max(...ends);
}

/** The number of shards that the user asks for, by `--shards` or else by sbatch's `--array=0-LAST`. */
export function wantedShards(shards: number | undefined, sbatchOptions: readonly string[]): number | undefined {
  const array = optionValue(ARRAY, sbatchOptions);
  if (array === undefined) return shards;
  const count = Number(/^0-(\d+)(%\d+)?$/.exec(array)?.[1]) + 1;
  const given = `sbatch's --array is ${quote(array)}`;
  if (shards === undefined) {
    if (count <= MAX_SHARDS) return count;
    throw new InputError(
      `${given}, which does not say how many shards there are; give 0-LAST for them all, or add --shards N to run only some`,
    );
  }
  if (!(lastTask(array) < shards)) {
    throw new InputError(`${given}, but --shards ${shards} has only the tasks 0 to ${shards - 1}`);
  }
  if (count < shards) {
    throw new InputError(
      `${given}, which is ${count} tasks, but --shards is ${shards}; give only one of them, ` +
        `or write --array=0-${count - 1}:1 to run just those of the ${shards}`,
    );
  }
  return shards;
}

/** The option that asks Slurm for a core for each thread. The user's own may ask for more, but not for fewer. */
export function coreOptions(threads: number | undefined, sbatchOptions: readonly string[]): string[] {
  if (threads === undefined) return [];
  const cores = Number(optionValue(CORES, sbatchOptions) ?? threads);
  if (cores < threads) {
    throw new InputError(
      `--threads is ${threads}, but sbatch's --cpus-per-task is only ${cores}; give only one of them`,
    );
  }
  return [`--cpus-per-task=${threads}`];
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
export async function submit(submission: Submission, io: Io): Promise<void> {
  const { store, table, shards, sbatchOptions } = submission;
  const script = keep(store, batchScript(submission, keep(store, table, "txt")), "sh");
  const folder = resolve(store.folder, FOLDER);
  // Slurm has no way to write a backslash in the pattern of a log's name, so its own default then stands.
  const log = folder.includes("\\") ? [] : [`--output=${join(folder.replaceAll("%", "%%"), "%A_%a.log")}`];
  const options = ["--job-name=emri-sweep", `--array=0-${shards - 1}`, ...log, ...sbatchOptions];
  const sbatch = spawn("sbatch", [...options, script], { stdio: ["ignore", "pipe", "pipe"] });
  // With --wait, the job's id comes long before the end.
  sbatch.stdout.on("data", (chunk) => io.stdout.write(chunk));
  sbatch.stderr.on("data", (chunk) => io.stderr.write(chunk));
  const [status, signal] = await once(sbatch, "close").catch(({ code, message }: NodeJS.ErrnoException) => {
    if (code !== "ENOENT") throw new Error(`cannot run sbatch: ${message}`);
    throw new InputError("--slurm needs sbatch, which is not on the PATH; without Slurm, use --shard I/N");
  });
  if (status === 0) return;
  // With --wait, sbatch ends with the highest code of its tasks.
  const meaning = status === 2 || status === 3 ? "; the plain command shows which rows were refused or fell short" : "";
  const size =
    status === 1 && shards > MAX_ARRAY_SIZE
      ? `; Slurm's MaxArraySize, ${MAX_ARRAY_SIZE} by default, may need fewer --shards`
      : "";
  throw new (status === 2 ? InputError : Error)(`sbatch ended with ${signal ?? `code ${status}`}${meaning}${size}`);
}
