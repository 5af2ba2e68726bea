import { modeSettings } from "@emri/cascade/internal";
import { type BoundOrbit, boundOrbit } from "@emri/geodesic";
import { InputError } from "@emri/math";
import { requireOddParity } from "@emri/rwz-ehs/internal";
import { type GridFlags, readGrid } from "../args/grid-flags.ts";
import { type ModeFlags, readModes } from "../args/mode-flags.ts";
import { countPoints } from "../count-points.ts";
import { modeBytes, modeSeconds, shellSeconds } from "../jobs/cost.ts";
import { type FluxJob, fluxReport } from "../jobs/flux-report.ts";
import { type LorenzJob, lorenzReport } from "../jobs/lorenz-report.ts";
import { type Elements, sharedOrbit } from "../jobs/shared-orbit.ts";
import { MAX_POINTS } from "../limits.ts";
import type { Report } from "../report.ts";
import { Threads } from "../threads/threads.ts";

/** The flags that say what a sweep computes for each orbit. */
export interface JobFlags extends ModeFlags, GridFlags {
  readonly job?: "flux" | "lorenz";
  readonly by?: FluxJob["by"];
  readonly method?: LorenzJob["method"];
  readonly basis?: LorenzJob["basis"];
}

/** All that decides a row's result, apart from its orbit: the {@link JobFlags}, checked and with their defaults. */
export type SweepJob =
  | ({ readonly job: "flux" } & Pick<FluxJob, "by"> & Pick<ModeFlags, "tol" | "lMax">)
  | ({ readonly job: "lorenz" } & Pick<LorenzJob, "method" | "basis"> & ModeFlags & GridFlags);

const ONLY_FOR = {
  flux: ["by"],
  lorenz: ["l", "m", "nRange", "windows", "method", "basis", "t", "r", "rStar", "atParticle"],
} as const;
/** About where a flux ends at the default tolerance. */
const USUAL_L_MAX = 25;
/** Any orbit serves to check the size of a grid. */
const SOME_ORBIT = { p: 10, e: 0 };

/** The flag that sets a key of the {@link JobFlags}: `--l-max` for `lMax`. */
export function flagName(key: string): string {
  return key.length === 1 ? `-${key}` : `--${key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
}

function lorenzJob(job: Extract<SweepJob, { job: "lorenz" }>, orbit: BoundOrbit): LorenzJob {
  const modes = readModes(job, "odd");
  return { modes, grid: readGrid(job, orbit, modes.length), method: job.method, basis: job.basis };
}

/** Refuses what would fail for every orbit. */
function checkLorenz({ modes, grid }: LorenzJob): void {
  for (const { l, m } of modes.map((mode) => modeSettings(mode))) requireOddParity(l, m);
  const points = modes.length * countPoints(grid);
  if (points > MAX_POINTS) {
    throw new InputError(`each orbit has ${points} points over its modes, and a sweep's limit is ${MAX_POINTS}`);
  }
}

/** The job that the flags choose. A default and the same value given by its flag make the same job. */
export function readJob(flags: JobFlags): SweepJob {
  const { job = "flux", by = "total", method = "pa", basis = "mp", t = Float64Array.of(0) } = flags;
  const other = job === "flux" ? "lorenz" : "flux";
  const stray = ONLY_FOR[other].find((key) => flags[key] !== undefined);
  if (stray) throw new InputError(`${flagName(stray)} is a flag of --job ${other}, but the job is ${job}`);
  const { l, m, lMax, nRange, r, rStar, atParticle } = flags;
  const { tolerance: tol, windows } = modeSettings({ l: 2, m: 1, tolerance: flags.tol, windows: flags.windows });
  if (job === "flux") return { job, tol, lMax, by };
  const lorenz = { job, tol, l, m, lMax, nRange, windows, method, basis, t, r, rStar, atParticle };
  checkLorenz(lorenzJob(lorenz, boundOrbit(SOME_ORBIT)));
  return lorenz;
}

/** The report that the job's own command gives for an orbit. */
export function jobReport(job: SweepJob, { p, e }: Elements, threads: Threads = new Threads()): Report {
  const orbit = boundOrbit({ p, e });
  if (job.job === "lorenz") return lorenzReport(orbit, lorenzJob(job, orbit), threads);
  return fluxReport(orbit, { options: { tolerance: job.tol, lMax: job.lMax }, by: job.by }, threads);
}

/** A guess at the time that an orbit takes, and the size of its result if that can be large. */
export function jobCost(job: SweepJob, orbit: Elements): { seconds: number; bytes: number } {
  if (job.job === "flux") {
    const { lMax = USUAL_L_MAX } = job;
    return { seconds: lMax * shellSeconds(orbit, lMax / 2, "flux"), bytes: 0 };
  }
  const { modes, grid } = lorenzJob(job, sharedOrbit(orbit));
  const middle = modes[modes.length >> 1];
  return { seconds: modes.length * modeSeconds(orbit, middle, grid), bytes: modes.length * modeBytes(grid) };
}
