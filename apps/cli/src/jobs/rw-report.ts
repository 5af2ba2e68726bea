import { modeSettings, requireFeasible } from "@emri/cascade/internal";
import type { BoundOrbit } from "@emri/geodesic";
import { type Grid, type ModeOptions, rwMode } from "@emri/rwz-ehs";
import type { ErrorsFlag } from "../args/errors-flag.ts";
import { modeTable } from "../output/mode-table.ts";
import type { Report, Section } from "../report.ts";
import type { Threads } from "../threads/threads.ts";
import { RW_FACTORS, withAmplitudeErrors } from "./amplitude-errors.ts";
import { modeSection } from "./mode-section.ts";
import { type ModeRoutine, modeRoutine, modeTasks } from "./mode-tasks.ts";

/** What `emri rw` computes for an orbit, as plain data. */
export interface RwJob extends ErrorsFlag {
  readonly modes: readonly ModeOptions[];
  readonly grid: Grid;
}

const SHARED = ["psi", "dr_psi", "dt_psi"];
const METRIC = { odd: Object.keys(RW_FACTORS.odd), even: Object.keys(RW_FACTORS.even) };
/** Three amplitudes fit a terminal. */
const SHOWN = { odd: ["psi", "h_t", "h_r"], even: ["psi", "K", "h_tt"] };

/** What a mode needs to know of its job. In a job of `bothParities`, all modes have the same columns of errors. */
interface RwModeJob extends ErrorsFlag {
  readonly grid: Grid;
  readonly bothParities: boolean;
}

/** The amplitudes of the other parity vanish, and have no error. */
const ABSENT = Object.fromEntries([...METRIC.odd, ...METRIC.even].map((name) => [name, () => 0]));

function rwSection(orbit: BoundOrbit, options: ModeOptions, { grid, bothParities, errors }: RwModeJob): Section {
  const mode = rwMode(orbit, options);
  const section = modeSection<string>(mode, mode, grid, { parity: mode.parity });
  if (!errors) return section;
  return withAmplitudeErrors(orbit, section, { ...(bothParities && ABSENT), ...RW_FACTORS[mode.parity] });
}

/** Solves and samples one mode in Regge-Wheeler gauge. */
export const RW_MODE: ModeRoutine<RwModeJob> = modeRoutine("rw", rwSection);

/** The master function and Regge-Wheeler gauge amplitudes of each mode on the grid. */
export function rwReport(orbit: BoundOrbit, { modes, ...job }: RwJob, threads: Threads): Report {
  // Refused now, and not after all the lower modes have been solved.
  requireFeasible(orbit, modeSettings(modes[modes.length - 1]));
  const bothParities = modes.length > 1;
  return {
    command: "rw",
    orbit,
    settings: {},
    listName: "modes",
    ...(bothParities && { complexNames: [...SHARED, ...METRIC.odd, ...METRIC.even] }),
    tasks: modeTasks(RW_MODE, orbit, modes, { ...job, bothParities }, threads),
    tasksOn: (grid) => modeTasks(RW_MODE, orbit, modes, { ...job, grid, bothParities }, threads),
    tabulate(section) {
      const parity = section.details.parity === "odd" ? "odd" : "even";
      const withErrors = withAmplitudeErrors(orbit, section, RW_FACTORS[parity]);
      return modeTable(orbit, withErrors, job.grid.rStar ? "rStar" : "r", SHOWN[parity]);
    },
  };
}
