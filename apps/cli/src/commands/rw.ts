import type { Command } from "commander";
import { type ErrorsFlag, errorsFlag } from "../args/errors-flag.ts";
import { addGroup } from "../args/flag.ts";
import { addGridFlags, type GridFlags, readGrid } from "../args/grid-flags.ts";
import { addModeFlags, type ModeFlags, readModes } from "../args/mode-flags.ts";
import { addOrbitFlags, type OrbitFlags, readOrbit } from "../args/orbit-flags.ts";
import { addOutputFlags, OUTPUT, type OutputFlags } from "../args/output-flags.ts";
import { addThreadsFlag } from "../args/threads-flag.ts";
import { rwReport } from "../jobs/rw-report.ts";
import type { Deliver } from "../output/deliver.ts";
import type { Threads } from "../threads/threads.ts";

const EXAMPLES = `
Examples:
  emri rw -p 10 -e 0.5 -l 2 -m 2
  emri rw -p 10 -e 0.5 -l 2 -m 1 -t 50 --r-star -100:300:801 --format csv
  emri rw -p 10 -e 0.2 --l-max 6 -t 0:300:31 --at-particle --format json`;

/** Adds `emri rw`. */
export function addRwCommand(program: Command, deliver: Deliver, threads: Threads): void {
  const command = program
    .command("rw")
    .summary("master function and metric in Regge-Wheeler gauge")
    .description(
      "The master function psi with its t and r derivatives, and the metric amplitudes in Regge-Wheeler gauge: h_t " +
        "and h_r if l + m is odd, and K, h_tt, h_tr and h_rr if it is even. The error estimate is that of psi.",
    )
    .addHelpText("after", EXAMPLES);
  addOrbitFlags(command);
  addModeFlags(command);
  addGridFlags(command);
  addOutputFlags(command);
  addGroup(command, OUTPUT, [errorsFlag("the error of each metric amplitude to JSON, CSV and HDF5")]);
  addThreadsFlag(command);
  command.action((flags: OrbitFlags & ErrorsFlag & ModeFlags & GridFlags & OutputFlags) => {
    const orbit = readOrbit(flags);
    const modes = readModes(flags, "both");
    return deliver(
      rwReport(orbit, { modes, grid: readGrid(flags, orbit, modes.length), errors: flags.errors }, threads),
      flags,
    );
  });
}
