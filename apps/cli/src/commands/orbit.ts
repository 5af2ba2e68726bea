import type { Command } from "commander";
import { addTimeFlags, readTimes, type TimeFlags } from "../args/grid-flags.ts";
import { addOrbitFlags, type OrbitFlags, readOrbit } from "../args/orbit-flags.ts";
import { addOutputFlags, type OutputFlags } from "../args/output-flags.ts";
import { addThreadsFlag } from "../args/threads-flag.ts";
import { orbitReport } from "../jobs/orbit-report.ts";
import type { Deliver } from "../output/deliver.ts";

const EXAMPLES = `
Examples:
  emri orbit -p 10 -e 0.5
  emri orbit --r-min 5 --r-max 37 -t 0:780:14
  emri orbit --energy 0.97 --angular-momentum 3.9 --format json`;

/** Adds `emri orbit`. */
export function addOrbitCommand(program: Command, deliver: Deliver): void {
  const command = program
    .command("orbit")
    .summary("constants, frequencies and trajectory of a bound orbit")
    .description("The constants, frequencies and trajectory of a bound equatorial orbit, with t = φ = 0 at periapsis.")
    .addHelpText("after", EXAMPLES);
  addOrbitFlags(command);
  addTimeFlags(command);
  addOutputFlags(command);
  addThreadsFlag(command);
  command.action((flags: OrbitFlags & TimeFlags & OutputFlags) =>
    deliver(orbitReport(readOrbit(flags), readTimes(flags)), flags),
  );
}
