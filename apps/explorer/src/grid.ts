import { type BoundOrbit, tortoise } from "@emri/geodesic";

/** The steps in time round one orbit. There is a frame at each end of each. */
export const STEPS = 240;

/** The radii of a frame. Its points are these, and then the inner and the outer limit at the particle. */
export const RADII = 300;

/** The times and radii that are shown. */
export interface Grid {
  readonly t: readonly number[];
  readonly rStar: readonly number[];
}

const spread = (first: number, last: number, count: number): number[] =>
  Array.from({ length: count }, (_, k) => first + ((last - first) * k) / (count - 1));

/** One radial period, or one turn of a circular orbit, from near the horizon to well beyond the apoapsis. */
export function gridOf(orbit: BoundOrbit): Grid {
  return {
    t: spread(0, orbit.e === 0 ? orbit.azimuthalPeriod : orbit.radialPeriod, STEPS + 1),
    rStar: spread(-15, Math.max(50, 2 * tortoise(orbit.rMax)), RADII),
  };
}

/** The frame nearest to the time `t`. */
export function frameAt(grid: Grid, t: number): number {
  return Math.min(STEPS, Math.max(0, Math.round(t / grid.t[1])));
}
