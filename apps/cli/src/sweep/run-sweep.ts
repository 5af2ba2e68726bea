import { join } from "node:path";
import { boundOrbit } from "@emri/geodesic";
import { InputError } from "@emri/math";
import { quote } from "@emri/math/internal";
import type { OutputFlags } from "../args/shared-flags.ts";
import { say } from "../io.ts";
import { type Elements, UNSTABLE } from "../orbit.ts";
import type { Run } from "../output/deliver.ts";
import { withWholeSteps } from "../threads/signals.ts";
import { SWEEP_FORMATS } from "./formats.ts";
import { commandOf, readSettings } from "./jobs.ts";
import { DEFAULT_SHARDS, type Shard, shareOf } from "./shard.ts";
import { coreOptions, submit, wantedShards } from "./slurm.ts";
import { MANIFEST } from "./store/manifest.ts";
import { Store } from "./store/store.ts";
import { checkRow, pendingRows, rowSections, type Sweep, sweepRows } from "./sweep-rows.ts";
import type { Choice } from "./table/columns.ts";
import { parseTable, type Table } from "./table/parse-table.ts";
import { readText } from "./table/read-text.ts";

/** The flags of `emri sweep`. */
export interface SweepFlags extends OutputFlags {
  readonly job?: string;
  readonly columns?: readonly Choice[];
  readonly store?: string;
  readonly shard?: Shard;
  readonly slurm?: true;
  readonly shards?: number;
}

/** A command line of `emri sweep`, parsed. */
export interface SweepRequest {
  readonly file: string;
  readonly flags: SweepFlags;
  /** The flags that a shard on Slurm is to get, as they were typed. */
  readonly shardFlags: readonly string[];
  readonly sbatchOptions: readonly string[];
}

/** The most lines that a message lists. */
const SHOWN_LINES = 10;

function checkRequest({ flags, sbatchOptions }: SweepRequest): void {
  if (flags.slurm) {
    if (flags.store === undefined) throw new InputError("--slurm needs --store DIR, in a folder that the nodes share");
    if (flags.shard) throw new InputError("--shard cannot be combined with --slurm, which runs all the shards");
    if (flags.out || flags.plot) {
      throw new InputError("--slurm only fills the store; give --out or --plot to the later run that collects it");
    }
  } else if (flags.shards !== undefined) {
    throw new InputError("--shards goes with --slurm; to run one share here, give --shard I/N");
  } else if (sbatchOptions.length > 0) {
    throw new InputError(
      `${quote(sbatchOptions[0])} is one argument too many: give one FILE, and sbatch's options only with --slurm`,
    );
  }
}

async function readTable(file: string, text: string, columns: SweepFlags["columns"]): Promise<Table> {
  try {
    return await parseTable(text, columns);
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${quote(file)}: ${error.message}`) : error;
  }
}

function listLines(lines: readonly number[]): string {
  const shown = `${lines.slice(0, SHOWN_LINES).join(", ")}${lines.length > SHOWN_LINES ? ", …" : ""}`;
  return `${lines.length > 1 ? "lines" : "line"} ${shown}`;
}

function refusal(lines: readonly number[], total: number): string {
  return `no result for ${lines.length} of ${total} rows (${listLines(lines)})`;
}

/** Writes the results, and then fails if any row has none. */
async function deliverSweep(sweep: Sweep, file: string, run: Run): Promise<void> {
  const { settings, store } = sweep;
  const refused: number[] = [];
  let crashed = false;
  await run.write({
    command: commandOf(settings),
    flags: settings,
    reads: store ? [file, join(store.folder, MANIFEST)] : [file],
    format: (name, about) => SWEEP_FORMATS[name](settings, about),
    async *sections() {
      for await (const [row, result] of sweepRows(sweep, run)) {
        if ("refused" in result) refused.push(row.line);
        crashed ||= "crashed" in result;
        yield* rowSections(row, result);
      }
    },
  });
  if (refused.length > 0) throw new (crashed ? Error : InputError)(refusal(refused, sweep.rows.length));
}

/** Runs a sweep or a shard of it here, or submits it to Slurm. */
export async function runSweep(request: SweepRequest, run: Run): Promise<void> {
  const { io } = run;
  const { file, flags, shardFlags, sbatchOptions } = request;
  const warn = (message: string): void => say(io, "warning", message);
  const note = (message: string): void => void (flags.quiet || say(io, "note", message));
  checkRequest(request);
  const settings = readSettings({ ...flags });
  const wanted = wantedShards(flags.shards, sbatchOptions);
  const cores = coreOptions(flags.threads, sbatchOptions);
  const text = await readText(file);
  const table = await readTable(file, text, flags.columns);
  if (table.note) note(table.note);
  if (table.warning) warn(table.warning);
  const rows = (flags.shard ? shareOf(table.rows, flags.shard) : table.rows).map(checkRow);
  if (flags.shard && flags.shard.count > 1 && (flags.out || flags.plot)) {
    note(`this shard writes only its ${rows.length} of the ${table.rows.length} rows, so give each shard its own file`);
  }
  const unstable = rows.filter((row) => !("refused" in row) && !boundOrbit({ p: row.p, e: row.e }).stable);
  if (unstable.length > 0) note(`${listLines(unstable.map(({ line }) => line))}: ${UNSTABLE}`);
  const store = flags.store === undefined ? undefined : new Store(flags.store, settings, warn);
  // A run here finds a damaged row when it comes to it. One that only submits has to look.
  const done = flags.slurm && store ? { has: (orbit: Elements) => store.load(orbit) !== undefined } : store;
  const left = pendingRows(rows, done).length;
  if (store) note(`rows: ${rows.length}; orbits not yet in the store: ${left}`);
  if (!flags.slurm || !store) {
    const log = (message: string): void => void (io.stderr.isTTY || note(message));
    const sweep = () => deliverSweep({ settings, rows, store, log }, file, run);
    // A signal then never finds a file of the store half written.
    return store ? withWholeSteps(sweep) : sweep();
  }
  const bad = rows.filter((row) => "refused" in row);
  for (const { line, refused } of bad) warn(`line = ${line}: refused: ${refused}`);
  const shards = wanted ?? Math.min(rows.length, DEFAULT_SHARDS);
  if (left > 0)
    await submit({ table: text, store, flags: shardFlags, shards, sbatchOptions: [...cores, ...sbatchOptions] }, io);
  note(
    `${left > 0 ? "when the jobs are done" : "as there is nothing to submit"}, run without --slurm to collect the results`,
  );
  const lines = bad.map(({ line }) => line);
  if (lines.length > 0) throw new InputError(refusal(lines, rows.length));
}
