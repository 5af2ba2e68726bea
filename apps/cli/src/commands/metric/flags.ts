import { InputError } from "@emri/math";
import type { MetricComponent } from "@emri/self-force";
import { type CheckedGrid, checkGrid } from "@emri/self-force/internal";
import { choiceFlag, type Flag, flag, group, integer, list } from "../../args/flag.ts";
import { type GridFlags, POINTS, TIME_FLAGS } from "../../args/grid-flags.ts";
import { errorsFlag, OUTPUT, SOLVER, toleranceFlag } from "../../args/shared-flags.ts";
import { COORDINATE, MAX_COORDINATE, MAX_JOB_POINTS, MAX_L, MAX_POINTS, MIN_R_STAR } from "../../limits.ts";

/** The components that a plot can show. The other three vanish in the orbit's plane. */
const IN_PLANE = ["h_tt", "h_tr", "h_tphi", "h_rr", "h_rphi", "h_thetatheta", "h_phiphi"] as const;

/** The flags of `emri metric`. */
export interface MetricFlags extends Omit<GridFlags, "atParticle"> {
  readonly theta?: Float64Array;
  readonly phi?: Float64Array;
  readonly lMax?: number;
  readonly tol: number;
  readonly errors?: true;
  readonly component: MetricComponent & (typeof IN_PLANE)[number];
}

/** The {@link MetricFlags}. */
export const METRIC_FLAGS: readonly Flag[] = [
  ...group(
    POINTS,
    ...TIME_FLAGS,
    flag("-r <LIST>", "radii", list("r", { above: 2, max: MAX_COORDINATE })),
    flag("--r-star <LIST>", "radii as r* = r + 2 ln(r/2 - 1)", list("r*", { min: MIN_R_STAR, max: MAX_COORDINATE })),
    flag("--theta <LIST>", "angles from the orbit's axis, from 0 to π", list("theta", { min: 0, max: Math.PI })),
    flag("--phi <LIST>", "azimuths", list("phi", COORDINATE)),
  ),
  ...group(
    SOLVER,
    flag("--l-max <N>", "sum the modes with l ≤ N; higher l are no error", integer({ min: 0, max: MAX_L })),
    toleranceFlag("the sum's size at the particle"),
  ),
  ...group(
    OUTPUT,
    errorsFlag("the error of each component to JSON, CSV and HDF5"),
    choiceFlag("--component <NAME>", IN_PLANE, `what --plot maps: ${IN_PLANE.join(", ")} (default: h_tt)`),
  ),
];

/** Reads the flags, and refuses those that are missing or ask for too much. */
export function readSum({ lMax, t, r, rStar, theta, phi }: MetricFlags): { lMax: number; grid: CheckedGrid } {
  if (lMax === undefined) throw new InputError("give the last multipole of the sum with --l-max, such as --l-max 10");
  if (!r === !rStar) throw new InputError("give the radii with either -r or --r-star, such as -r 5,20");
  if (!theta || !phi) throw new InputError("give the angles with --theta and --phi, such as --theta 1.2 --phi 0");
  const grid = checkGrid({ t, r, rStar, theta, phi }, MAX_POINTS);
  const modes = ((lMax + 1) * (lMax + 2)) / 2;
  if (modes * grid.rings > MAX_JOB_POINTS) {
    throw new InputError(
      `${modes} modes at ${grid.rings} sets of t, r and theta are over the limit of ${MAX_JOB_POINTS} for a job; split the job`,
    );
  }
  return { lMax, grid };
}
