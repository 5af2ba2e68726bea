import type { BoundOrbit } from "@emri/geodesic";
import { InputError } from "@emri/math";
import type { Grid } from "@emri/rwz-ehs";
import { COORDINATE, MAX_COORDINATE, MAX_JOB_POINTS, MAX_POINTS, MIN_R_STAR } from "../limits.ts";
import { findColumn, type Section } from "../section.ts";
import { type Flag, flag, group, list } from "./flag.ts";

/** The flags that choose times and radii. */
export interface GridFlags {
  readonly t: Float64Array;
  /** The anomalies that stand for `t`. A job has their times as its `t`. */
  readonly chi?: Float64Array;
  readonly r?: Float64Array;
  readonly rStar?: Float64Array;
  readonly atParticle?: true;
}

const DEFAULT_RADII = { first: 2.5, lastOverApoapsis: 10, count: 6 };

/** The heading in the help for flags that say where and when. */
export const POINTS = "Points (a LIST is 3,10,50 or start:stop:count, ends included):";

/** The flags `-t` and `--chi`. Without either the time is 0, unless the command has `ownAnomalies`, which this describes. */
export function timeFlags(ownAnomalies?: string): Flag[] {
  const times = list("t", COORDINATE);
  const t = ownAnomalies
    ? flag("-t <LIST>", "times", times)
    : flag("-t <LIST>", "times (default: 0)", times, Float64Array.of(0));
  const help = `anomalies χ in place of -t, with r = p/(1 + e cos χ)${ownAnomalies ? ` (default: ${ownAnomalies})` : ""}`;
  return group(POINTS, t, { ...flag("--chi <LIST>", help, list("chi", COORDINATE)), replaces: t });
}

/** The flags `-t` and `--chi`, with the time 0 as their default. */
export const TIME_FLAGS: readonly Flag[] = timeFlags();

/**
 * The flags with the times of any `--chi` in place of the default of `-t`. Without an orbit only their number is right,
 * which is enough to size a job.
 */
export function withTimes<Flags extends object>(flags: Flags, orbit?: BoundOrbit): Flags {
  const { t, chi }: Partial<GridFlags> = flags;
  if (!t || !chi) return flags;
  if (!orbit) return { ...flags, t: chi };
  const times = chi.map((anomaly) => orbit.atAnomaly(anomaly).t);
  const bad = times.findIndex((time) => !(Math.abs(time) <= MAX_COORDINATE));
  if (bad < 0) return { ...flags, t: times };
  throw new InputError(
    `the time at --chi ${chi[bad]} must be within ±${MAX_COORDINATE.toExponential()}, but is ${times[bad]}`,
  );
}

/** The {@link GridFlags}. */
export const GRID_FLAGS: readonly Flag[] = group(
  POINTS,
  ...TIME_FLAGS,

  flag("-r <LIST>", "radii (default: a few, and the particle)", list("r", { above: 2, max: MAX_COORDINATE })),
  flag("--r-star <LIST>", "radii as r* = r + 2 ln(r/2 - 1)", list("r*", { min: MIN_R_STAR, max: MAX_COORDINATE })),
  flag("--at-particle", "the limits from both sides of the particle"),
);

/** The points of a grid at one time: its radii, and any two sides of the particle. */
function countPlaces({ r, rStar, atParticle }: Grid): number {
  return ((r ?? rStar)?.length ?? 0) + (atParticle ? 2 : 0);
}

/** All the points of a grid. */
export function countPoints(grid: Grid): number {
  return grid.t.length * countPlaces(grid);
}

/** Round radii in geometric progression, from near the horizon to well outside the orbit. */
function defaultRadii(orbit: BoundOrbit): number[] {
  const { first, lastOverApoapsis, count } = DEFAULT_RADII;
  const ratio = Math.min(lastOverApoapsis * orbit.rMax, MAX_COORDINATE) / first;
  return Array.from({ length: count }, (_, i) => Number((first * ratio ** (i / (count - 1))).toPrecision(2)));
}

/** The grid that the flags choose, if it is small enough for a job of `modeCount` modes. */
export function readGrid(flags: GridFlags, orbit: BoundOrbit, modeCount: number): Grid {
  const { t, r, rStar, atParticle = false } = flags;
  if (r && rStar) throw new InputError("-r cannot be combined with --r-star; give the radii in one way");
  const grid: Grid =
    r || rStar || atParticle ? { t, r, rStar, atParticle } : { t, r: defaultRadii(orbit), atParticle: true };
  const points = countPoints(grid);
  if (points > MAX_POINTS) {
    throw new InputError(
      `${t.length} times by ${countPlaces(grid)} radii are ${points} points, and the limit for a mode is ${MAX_POINTS}; split the job`,
    );
  }
  if (points * modeCount > MAX_JOB_POINTS) {
    throw new InputError(
      `${modeCount} modes of ${points} points are over the limit of ${MAX_JOB_POINTS} points for a job; split the job`,
    );
  }
  return grid;
}

/** How the points of a mode are laid out: for each time, the radii and then any sides of the particle. */
export interface GridShape {
  readonly times: number;
  readonly radii: number;
  /** The points at each time: the radii, and the two sides of the particle if they are there. */
  readonly places: number;
  /** The coordinate in which the radii were given. */
  readonly radius: "r" | "rStar";
}

/** The shape of a mode's section, which must have points. */
export function gridShape(section: Section, { t, chi, rStar }: GridFlags): GridShape {
  const times = (chi ?? t).length;
  const places = section.count / times;
  const sides = findColumn(section, "particle", "coded").data[places - 1] ? 2 : 0;
  return { times, radii: places - sides, places, radius: rStar ? "rStar" : "r" };
}
