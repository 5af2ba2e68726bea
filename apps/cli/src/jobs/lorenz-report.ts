import { modeSettings, requireFeasible } from "@emri/cascade/internal";
import { lorenzMode } from "@emri/gauge-odd";
import { requireAffordable } from "@emri/gauge-odd/internal";
import type { BoundOrbit } from "@emri/geodesic";
import type { Grid, ModeOptions } from "@emri/rwz-ehs";
import { requireOddParity } from "@emri/rwz-ehs/internal";
import type { ErrorsFlag } from "../args/errors-flag.ts";
import { modeTable } from "../output/mode-table.ts";
import type { Report, Section } from "../report.ts";
import type { Threads } from "../threads/threads.ts";
import { withAdvice } from "./advice.ts";
import { LORENZ_FACTORS, withAmplitudeErrors } from "./amplitude-errors.ts";
import { modeSection } from "./mode-section.ts";
import { type ModeRoutine, modeRoutine, modeTasks } from "./mode-tasks.ts";

/** What `emri lorenz` computes for an orbit, as plain data. */
export interface LorenzJob extends ErrorsFlag {
  readonly modes: readonly ModeOptions[];
  readonly grid: Grid;
  readonly method: "pa" | "eps" | "standard";
  readonly basis: "mp" | "bls";
}

const NEVER = "this method meets no tolerance on an eccentric orbit, so use pa or eps";

function lorenzSection(
  orbit: BoundOrbit,
  options: ModeOptions,
  { grid, method, basis, errors }: Omit<LorenzJob, "modes">,
): Section {
  const mode = lorenzMode(orbit, { ...options, method });
  const section = modeSection<string>(mode, basis === "bls" ? mode.bls : mode, grid, { method: mode.method });
  const warning =
    section.warning && method === "standard" && orbit.e > 0 ? withAdvice(section.warning, NEVER) : section.warning;
  return withAmplitudeErrors(orbit, { ...section, warning }, errors ? LORENZ_FACTORS[basis] : {});
}

/** Solves and samples one mode in Lorenz gauge. */
export const LORENZ_MODE: ModeRoutine<Omit<LorenzJob, "modes">> = modeRoutine("lorenz", lorenzSection);

/** The Lorenz-gauge amplitudes of each mode on the grid. A last mode past the limits is refused before any is solved. */
export function lorenzReport(orbit: BoundOrbit, { modes, ...job }: LorenzJob, threads: Threads): Report {
  const highest = modeSettings(modes[modes.length - 1]);
  requireOddParity(highest.l, highest.m);
  if (job.method !== "pa") requireAffordable(orbit, highest);
  requireFeasible(orbit, highest);
  const factors = LORENZ_FACTORS[job.basis];
  return {
    command: "lorenz",
    orbit,
    settings: { basis: job.basis },
    listName: "modes",
    tasks: modeTasks(LORENZ_MODE, orbit, modes, job, threads),
    tasksOn: (grid) => modeTasks(LORENZ_MODE, orbit, modes, { ...job, grid }, threads),
    tabulate: (section) =>
      modeTable(
        orbit,
        withAmplitudeErrors(orbit, section, factors),
        job.grid.rStar ? "rStar" : "r",
        Object.keys(factors),
      ),
  };
}
