import { InputError } from "@emri/math";
import { type Command, Option } from "commander";
import { addGroup, flag } from "../args/flag.ts";
import { addGridFlags } from "../args/grid-flags.ts";
import { addModeFlags, SOLVER } from "../args/mode-flags.ts";
import { addOutputFlags, OUTPUT } from "../args/output-flags.ts";
import { choice, integer } from "../args/parse.ts";
import { addThreadsFlag } from "../args/threads-flag.ts";
import type { Io } from "../io.ts";
import type { Deliver } from "../output/deliver.ts";
import type { SweepFlags } from "../sweep/run-sweep.ts";
import { DEFAULT_SHARDS, MAX_SHARDS, parseShard } from "../sweep/shard.ts";
import { parseColumns } from "../sweep/table/columns.ts";
import type { Threads } from "../threads/threads.ts";
import { byFlag } from "./flux.ts";
import { basisFlag, methodFlag } from "./lorenz.ts";

/** The options that concern this run alone. A shard on Slurm gets all the others. */
const NOT_FOR_SHARDS = ["store", "slurm", "shards", "format", "out", "plot"];

const HELP = `
--job flux takes --tol, --l-max and --by, with the meanings of emri flux --help.
--job lorenz takes the flags of emri lorenz. A row with no result makes the exit
code 2.

Examples:
  emri sweep orbits.csv --out fluxes.csv --plot fluxes.png
  emri sweep grid.dat --columns p=2,e=3
  emri sweep orbits.csv --job lorenz --l-max 6 --at-particle --store modes
  emri sweep orbits.csv --store fluxes --shard 0/4
  emri sweep orbits.csv --store fluxes --slurm -- --time=2:00:00 --mem=2G`;

function folder(name: string, text: string): string {
  if (text === "") throw new InputError(`${name} must name a folder, but is empty`);
  return text;
}

/** Collects the options that are meant for shards, as they are typed. */
function recordShardFlags(command: Command): string[] {
  const typed: string[] = [];
  for (const option of command.options.filter((each) => !NOT_FOR_SHARDS.includes(each.name()))) {
    const name = option.long ?? `${option.short}`;
    command.on(`option:${option.name()}`, (value?: string) => typed.push(name, ...(value ? [value] : [])));
  }
  return typed;
}

/** Adds `emri sweep`. */
export function addSweepCommand(program: Command, deliver: Deliver, io: Io, threads: Threads): void {
  const command = program
    .command("sweep")
    .summary("flux or lorenz for each orbit in a table, here or on Slurm")
    .description("Runs flux or lorenz for each orbit in a table, and gives the results in the table's order.")
    .usage("FILE [options] [--slurm -- SBATCH_OPTIONS]")
    .argument("<FILE>", "a table of orbits, such as columns p and e, or - for standard input")
    .argument("[SBATCH_OPTIONS...]", "with --slurm, all that follows -- goes to sbatch")
    .addHelpText("after", HELP);
  addGroup(command, "Sweep:", [
    flag("--job <JOB>", "flux (default) or lorenz", choice(["flux", "lorenz"])),
    flag(
      "--columns <p=C,e=C>",
      "the columns of the orbit, by name or by number from 1; also r0, periapsis, apoapsis, a, x, inclination and ignore",
      parseColumns,
    ),
    flag("--store <DIR>", "keep each finished row here, and compute only the rows that it lacks", folder),
    flag("--shard <I/N>", "do only share I of N, counting from 0", parseShard),
    new Option("--slurm", "submit a job array that fills the store"),
    flag(
      "--shards <N>",
      `the tasks of that array (default: one for each row, up to ${DEFAULT_SHARDS})`,
      integer({ min: 1, max: MAX_SHARDS }),
    ),
  ]);
  addModeFlags(command);
  addGroup(command, SOLVER, [methodFlag()]);
  addGridFlags(command);
  addOutputFlags(command);
  addGroup(command, OUTPUT, [byFlag(), basisFlag()]);
  addThreadsFlag(command);
  const shardFlags = recordShardFlags(command);
  command.action(async (file: string, sbatchOptions: string[], flags: SweepFlags) => {
    // Loaded late, so that the other commands do not wait for Node's modules for hashes and processes.
    const { runSweep } = await import("../sweep/run-sweep.ts");
    await runSweep({ file, flags, shardFlags, sbatchOptions }, deliver, io, threads);
  });
}
