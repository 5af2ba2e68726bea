import type { BoundOrbit } from "@emri/geodesic";
import { type Grid, type ModeOptions, rwMode } from "@emri/rwz-ehs";
import { modeSettings, requireFeasible } from "@emri/rwz-ehs/internal";
import { modeTable } from "../output/mode-table.ts";
import type { Report, Section } from "../report.ts";
import type { Threads } from "../threads/threads.ts";
import { modeSection } from "./mode-section.ts";
import { type ModeRoutine, modeRoutine, modeTasks } from "./mode-tasks.ts";

/** What `emri rw` computes for an orbit, as plain data. */
export interface RwJob {
  readonly modes: readonly ModeOptions[];
  readonly grid: Grid;
}

const SHARED = ["psi", "dr_psi", "dt_psi"];
const METRIC = { odd: ["h_t", "h_r"], even: ["K", "h_tt", "h_tr", "h_rr"] };
/** Three amplitudes fit a terminal. */
const SHOWN = { odd: ["psi", "h_t", "h_r"], even: ["psi", "K", "h_tt"] };

function rwSection(orbit: BoundOrbit, options: ModeOptions, { grid }: Pick<RwJob, "grid">): Section {
  const mode = rwMode(orbit, options);
  return modeSection<string>(mode, mode, grid, { parity: mode.parity });
}

/** Solves and samples one mode in Regge-Wheeler gauge. */
export const RW_MODE: ModeRoutine<Pick<RwJob, "grid">> = modeRoutine("rw", rwSection);

/** The master function and Regge-Wheeler gauge amplitudes of each mode on the grid. */
export function rwReport(orbit: BoundOrbit, { modes, grid }: RwJob, threads: Threads): Report {
  // Refused now, and not after all the lower modes have been solved.
  requireFeasible(orbit, modeSettings(modes[modes.length - 1]));
  return {
    command: "rw",
    orbit,
    settings: {},
    listName: "modes",
    ...(modes.length > 1 && { complexNames: [...SHARED, ...METRIC.odd, ...METRIC.even] }),
    tasks: modeTasks(RW_MODE, orbit, modes, { grid }, threads),
    tasksOn: (other) => modeTasks(RW_MODE, orbit, modes, { grid: other }, threads),
    tabulate: (section) =>
      modeTable(section, grid.rStar ? "rStar" : "r", SHOWN[section.details.parity === "odd" ? "odd" : "even"]),
  };
}
