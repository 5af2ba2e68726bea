import type { Command, Option } from "commander";
import { type ErrorsFlag, errorsFlag } from "../args/errors-flag.ts";
import { addGroup, flag } from "../args/flag.ts";
import { addGridFlags, type GridFlags, readGrid } from "../args/grid-flags.ts";
import { addModeFlags, type ModeFlags, readModes, SOLVER } from "../args/mode-flags.ts";
import { addOrbitFlags, type OrbitFlags, readOrbit } from "../args/orbit-flags.ts";
import { addOutputFlags, OUTPUT, type OutputFlags } from "../args/output-flags.ts";
import { choice } from "../args/parse.ts";
import { addThreadsFlag } from "../args/threads-flag.ts";
import { type LorenzJob, lorenzReport } from "../jobs/lorenz-report.ts";
import type { Deliver } from "../output/deliver.ts";
import type { Threads } from "../threads/threads.ts";

type LorenzFlags = OrbitFlags &
  ErrorsFlag &
  ModeFlags &
  GridFlags &
  OutputFlags &
  Partial<Pick<LorenzJob, "method" | "basis">>;

const EXAMPLES = `
Examples:
  emri lorenz -p 10 -e 0.5 -l 2 -m 1
  emri lorenz -p 8.75455 -e 0.764124 -l 2 -m 1 -t 93.58 --r-star -100:300:801
  emri lorenz -p 10 -e 0.2 --l-max 6 -t 0:300:31 --at-particle --format csv
  emri lorenz -p 10 -e 0 -l 2 -m 1 -r 5,20 --basis bls --format json`;

/** The flag that chooses how the gauge generator is found. */
export function methodFlag(): Option {
  return flag(
    "--method <METHOD>",
    "pa (partial annihilators, default), eps (extended particular solutions) or standard (plain Fourier series)",
    choice(["pa", "eps", "standard"]),
  );
}

/** The flag that chooses the amplitudes. */
export function basisFlag(): Option {
  return flag(
    "--basis <BASIS>",
    "mp (Martel-Poisson h_t, h_r, h_2; default) or bls (Barack-Lousto-Sago h8, h9, h10)",
    choice(["mp", "bls"]),
  );
}

/** Adds `emri lorenz`. */
export function addLorenzCommand(program: Command, deliver: Deliver, threads: Threads): void {
  const command = program
    .command("lorenz")
    .summary("odd-parity metric perturbation in Lorenz gauge")
    .description(
      "The odd-parity (l + m odd, l ≥ 2) amplitudes of the metric perturbation in Lorenz gauge, their t and r " +
        "derivatives and the gauge generator xi, with an error estimate at each point.",
    )
    .addHelpText("after", EXAMPLES);
  addOrbitFlags(command);
  addModeFlags(command);
  addGroup(command, SOLVER, [methodFlag()]);
  addGridFlags(command);
  addOutputFlags(command);
  addGroup(command, OUTPUT, [basisFlag(), errorsFlag("the error of each metric amplitude to JSON, CSV and HDF5")]);
  addThreadsFlag(command);
  command.action((flags: LorenzFlags) => {
    const { method = "pa", basis = "mp", errors } = flags;
    const orbit = readOrbit(flags);
    const modes = readModes(flags, "odd");
    const grid = readGrid(flags, orbit, modes.length);
    return deliver(lorenzReport(orbit, { modes, grid, method, basis, errors }, threads), flags);
  });
}
