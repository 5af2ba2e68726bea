import type { Grid } from "@emri/rwz-ehs";

/** The points of a grid at one time: its radii, and any two sides of the particle. */
export function countPlaces({ r, rStar, atParticle }: Grid): number {
  return ((r ?? rStar)?.length ?? 0) + (atParticle ? 2 : 0);
}

/** All the points of a grid. */
export function countPoints(grid: Grid): number {
  return grid.t.length * countPlaces(grid);
}
