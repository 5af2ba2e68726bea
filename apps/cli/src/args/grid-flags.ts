import type { BoundOrbit } from "@emri/geodesic";
import { InputError } from "@emri/math";
import type { Grid } from "@emri/rwz-ehs";
import { type Command, Option } from "commander";
import { countPlaces, countPoints } from "../count-points.ts";
import { MAX_COORDINATE, MAX_JOB_POINTS, MAX_POINTS, MIN_R_STAR } from "../limits.ts";
import { addGroup, flag } from "./flag.ts";
import { list } from "./parse.ts";

/** The flag that chooses times. */
export interface TimeFlags {
  readonly t?: Float64Array;
}

/** The flags that choose times and radii. */
export interface GridFlags extends TimeFlags {
  readonly r?: Float64Array;
  readonly rStar?: Float64Array;
  readonly atParticle?: true;
}

const HEADING = "Points (a LIST is 3,10,50 or start:stop:count, ends included):";
const DEFAULT_RADII = { first: 2.5, lastOverApoapsis: 10, count: 6 };

/** Adds the {@link TimeFlags} to a command. */
export function addTimeFlags(command: Command): void {
  const bounds = { min: -MAX_COORDINATE, max: MAX_COORDINATE };
  addGroup(command, HEADING, [flag("-t <LIST>", "times since periapsis (default: 0)", list("t", bounds))]);
}

/** Adds the {@link GridFlags} to a command. */
export function addGridFlags(command: Command): void {
  addTimeFlags(command);
  addGroup(command, HEADING, [
    flag("-r <LIST>", "radii (default: a few, and the particle)", list("r", { above: 2, max: MAX_COORDINATE })),
    flag("--r-star <LIST>", "radii as r* = r + 2 ln(r/2 - 1)", list("r*", { min: MIN_R_STAR, max: MAX_COORDINATE })),
    new Option("--at-particle", "the limits from both sides of the particle"),
  ]);
}

/** The times that the flags choose. */
export function readTimes(flags: TimeFlags): Float64Array {
  return flags.t ?? Float64Array.of(0);
}

/** Round radii in geometric progression, from near the horizon to well outside the orbit. */
function defaultRadii(orbit: BoundOrbit): number[] {
  const { first, lastOverApoapsis, count } = DEFAULT_RADII;
  const ratio = Math.min(lastOverApoapsis * orbit.rMax, MAX_COORDINATE) / first;
  return Array.from({ length: count }, (_, i) => Number((first * ratio ** (i / (count - 1))).toPrecision(2)));
}

/** The grid that the flags choose, if it is small enough for a job of `modeCount` modes. */
export function readGrid(flags: GridFlags, orbit: BoundOrbit, modeCount: number): Grid {
  const { r, rStar, atParticle = false } = flags;
  if (r && rStar) throw new InputError("-r cannot be combined with --r-star; give the radii in one way");
  const t = readTimes(flags);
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
