import type { Command, Option } from "commander";
import { type ErrorsFlag, errorsFlag } from "../args/errors-flag.ts";
import { addGroup, flag } from "../args/flag.ts";
import { type ModeFlags, oneModeFlags, readOneMode } from "../args/mode-flags.ts";
import { addOrbitFlags, type OrbitFlags, readOrbit } from "../args/orbit-flags.ts";
import { addOutputFlags, OUTPUT, type OutputFlags } from "../args/output-flags.ts";
import { choice } from "../args/parse.ts";
import { addRadiationFlags, type RadiationFlags, readRadiation } from "../args/radiation-flags.ts";
import { addThreadsFlag } from "../args/threads-flag.ts";
import { type FluxJob, fluxReport } from "../jobs/flux-report.ts";
import type { Deliver } from "../output/deliver.ts";
import type { Threads } from "../threads/threads.ts";

const EXAMPLES = `
Examples:
  emri flux -p 10 -e 0.5
  emri flux -p 10 -e 0.5 --tol 1e-12 --format json
  emri flux -p 10 -e 0.5 -l 7 -m 0
  emri flux -p 8.75455 -e 0.764124 --l-max 5 --by harmonic --format csv`;

/** The flag that chooses what a row of fluxes holds. */
export function byFlag(): Option {
  return flag(
    "--by <ROW>",
    "total (default), mode or harmonic: what a row holds; JSON always has the totals and the modes",
    choice(["total", "mode", "harmonic"]),
  );
}

/** Adds `emri flux`. */
export function addFluxCommand(program: Command, deliver: Deliver, threads: Threads): void {
  const command = program
    .command("flux")
    .summary("energy and angular momentum fluxes, dp/dt and de/dt")
    .description(
      "The energy and angular momentum carried to infinity and into the horizon, averaged over time and per unit " +
        "(μ/M)², and the drift of p and e that they cause, per unit μ/M.",
    )
    .addHelpText("after", EXAMPLES);
  addOrbitFlags(command);
  addGroup(command, "One mode with its mirror image -m, in place of the sum:", oneModeFlags());
  addRadiationFlags(command, "each of the four fluxes");
  addOutputFlags(command);
  addGroup(command, OUTPUT, [byFlag(), errorsFlag("the absolute errors of modes and harmonics to CSV")]);
  addThreadsFlag(command);
  command.action(
    (
      flags: OrbitFlags &
        ErrorsFlag &
        Pick<ModeFlags, "l" | "m"> &
        RadiationFlags &
        OutputFlags &
        Partial<Pick<FluxJob, "by">>,
    ) => {
      const job = {
        options: readRadiation(flags),
        mode: readOneMode(flags),
        errors: flags.errors,
        by: flags.by ?? "total",
        spectrum: flags.plot !== undefined,
      };
      return deliver(fluxReport(readOrbit(flags), job, threads), flags);
    },
  );
}
