import { InputError } from "@emri/math";
import type { Command as Program } from "commander";
import { choiceFlag, flag, group, integer } from "../args/flag.ts";
import { PHASE_FLAGS } from "../args/orbit-flags.ts";
import { addCommand } from "../args/program.ts";
import type { OutputFlags } from "../args/shared-flags.ts";
import type { Run } from "../output/deliver.ts";
import { JOB_FLAGS, JOBS } from "./jobs.ts";
import type { SweepFlags } from "./run-sweep.ts";
import { DEFAULT_SHARDS, MAX_SHARDS, parseShard } from "./shard.ts";
import { parseColumns } from "./table/columns.ts";

/** The options that concern this run alone. A shard on Slurm gets all the others. */
const NOT_FOR_SHARDS = ["store", "slurm", "shards", "format", "out", "plot"];
const NAMES = JOBS.map(({ name }) => name);

const HELP = {
  name: "sweep",
  summary: "a command such as flux for each orbit in a table, here or on Slurm",
  description:
    "Runs a command for each orbit in a table, and gives the results in the table's order. The job takes " +
    "all the flags of its own command but the pair that names the orbit. A row with no result makes the exit code 2.",
  examples: [
    "orbits.csv --out fluxes.csv --plot fluxes.png",
    "grid.dat --columns p=2,e=3",
    "orbits.csv --job lorenz --l-max 6 --at-particle --store modes",
    "orbits.csv --store fluxes --shard 0/4",
    "orbits.csv --store fluxes --slurm -- --time=2:00:00 --mem=2G",
  ],
};

function folder(name: string, text: string): string {
  if (text === "") throw new InputError(`${name} must name a folder, but is empty`);
  return text;
}

const FLAGS = group(
  "Sweep:",
  choiceFlag("--job <JOB>", NAMES, `${NAMES.join(" or ")} (default: flux)`),
  flag(
    "--columns <p=C,e=C>",
    "the columns of the orbit, by name or by number from 1; also r0, periapsis, apoapsis, a, x, inclination and ignore",
    parseColumns,
  ),
  flag("--store <DIR>", "keep each finished row here, and compute only the rows that it lacks", folder),
  flag("--shard <I/N>", "do only share I of N, counting from 0", parseShard),
  flag("--slurm", "submit a job array that fills the store"),
  flag(
    "--shards <N>",
    `the tasks of that array (default: one for each row, up to ${DEFAULT_SHARDS})`,
    integer({ min: 1, max: MAX_SHARDS }),
  ),
);

/** Collects the options that are meant for shards, as they are typed. */
function recordShardFlags(command: Program): string[] {
  const typed: string[] = [];
  for (const option of command.options.filter((each) => !NOT_FOR_SHARDS.includes(each.name()))) {
    const name = option.long ?? `${option.short}`;
    command.on(`option:${option.name()}`, (value?: string) => typed.push(name, ...(value ? [value] : [])));
  }
  return typed;
}

/** Adds `emri sweep`. */
export function addSweep(program: Program, start: (flags: OutputFlags) => Promise<Run>): void {
  const command = addCommand(program, HELP, [...FLAGS, ...PHASE_FLAGS, ...JOB_FLAGS], true)
    .usage("FILE [options] [--slurm -- SBATCH_OPTIONS]")
    .argument("<FILE>", "a table of orbits, such as columns p and e, or - for standard input")
    .argument("[SBATCH_OPTIONS...]", "with --slurm, all that follows -- goes to sbatch");
  const shardFlags = recordShardFlags(command);
  command.action(async (file: string, sbatchOptions: string[], flags: SweepFlags) => {
    // Loaded late, so that the other commands do not wait for Node's modules for hashes and processes.
    const { runSweep } = await import("./run-sweep.ts");
    await runSweep({ file, flags, shardFlags, sbatchOptions }, await start(flags));
  });
}
