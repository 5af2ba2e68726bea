import type { Grid } from "@emri/cascade";
import { numberList, RADIUS, TIME, TORTOISE } from "@emri/cascade/internal";
import { InputError } from "@emri/math";
import { requireOptions } from "@emri/math/internal";

/** The most points in one call. */
const MAX_POINTS = 10_000_000;

/** The points to sample: by time, then radius, then $\theta$, and with $\phi$ changing fastest. */
export interface MetricGrid {
  /** The times. */
  readonly t: ArrayLike<number>;
  /** The radii. Give one of `r` and `rStar`. */
  readonly r?: ArrayLike<number> | undefined;
  /** The radii as tortoise coordinates. */
  readonly rStar?: ArrayLike<number> | undefined;
  /** The angles from the orbit's axis, from 0 to $\pi$. */
  readonly theta: ArrayLike<number>;
  /** The azimuths. */
  readonly phi: ArrayLike<number>;
}

/** A {@link MetricGrid} that has been checked. */
export interface CheckedGrid {
  /** The times and radii, on which the modes are sampled. */
  readonly plane: Grid;
  readonly theta: Float64Array;
  readonly phi: Float64Array;
  /** The number of *rings*, the sets of points that differ only in $\phi$. */
  readonly rings: number;
}

/** Checks a grid, which may have at most `limit` points. */
export function checkGrid(grid: MetricGrid, limit: number = MAX_POINTS): CheckedGrid {
  requireOptions("the grid", grid, ["t", "r", "rStar", "theta", "phi"]);
  if ((grid.r === undefined) === (grid.rStar === undefined)) throw new InputError("give r or rStar, but not both");
  const t = numberList("t", grid.t, TIME);
  const name = grid.r === undefined ? "rStar" : "r";
  const radii = numberList(name, grid[name] as ArrayLike<number>, name === "r" ? RADIUS : TORTOISE);
  const theta = numberList("theta", grid.theta, { min: 0, max: Math.PI });
  const phi = numberList("phi", grid.phi, TIME);
  const rings = t.length * radii.length * theta.length;
  if (rings * Math.max(1, phi.length) > limit) {
    const shape = [t, radii, theta, phi].map(({ length }) => length).join(" × ");
    throw new InputError(`the grid has ${shape} points, but at most ${limit} are allowed; split it`);
  }
  return { plane: { t, [name]: radii }, theta, phi, rings };
}
