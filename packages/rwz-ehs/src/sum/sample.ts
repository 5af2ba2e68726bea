import { tortoiseFromHeight } from "@emri/geodesic/internal";
import { ConvergenceError } from "@emri/math";
import type { ComplexArray, Grid, Samples } from "../field.ts";
import { type Account, BlockSum, type Solution } from "./block-sum.ts";
import { blocksOf, layOut, type Points } from "./points.ts";
import type { View } from "./problem.ts";

/** The points that are summed together. */
const BLOCK_SIZE = 2048;

/**
 * The terms' errors add as random ones do, but bunch at some times of the orbit. Between runs on different nodes, the
 * largest difference is near four times their root sum of squares.
 */
export const NOISE_SAFETY = 6;

/** Smaller squares underflow, as they do deep in the potential barrier at high l. */
const LEAST_VARIANCE = 1e-290;

/** The parts of the error of a point. */
export interface ErrorBudget {
  /** Harmonics that were not summed. */
  readonly truncation: number;
  /** Rounding and quadrature in the terms, which cancellation among them leaves exposed. */
  readonly rounding: number;
  /** Rounding of the phases $\omega t$ and $\omega r_*$. */
  readonly phase: number;
}

/** Sums on a grid, before they are judged against a tolerance. */
export interface Sums<Name extends string> extends Omit<Samples<Name>, "converged" | "warning"> {
  /** The largest weighted modulus of the measured quantities at the particle, less that point's error. */
  readonly largest: number;
  /** The point with the largest error. */
  readonly worst: ErrorBudget & { readonly index: number; readonly error: number };
}

function errorBudget(
  { problem, spectrum }: Solution,
  account: Account,
  layout: Points,
  point: number,
  size: number,
  rate: number,
): ErrorBudget {
  const { orbit, system } = problem;
  const rStar = layout.rStar[point];
  const { r, drdt } = layout.states[Math.floor(point / layout.perTime)];
  const distance = Math.max(0, rStar - tortoiseFromHeight(orbit.rMax - 2), tortoiseFromHeight(orbit.rMin - 2) - rStar);
  // The phases are reduced exactly, but t itself is uncertain by half an ulp, and the reduced ones by a few ulps.
  const t = Math.abs(layout.t[point]);
  const timeError = Number.EPSILON * (t / 2 + (orbit.e * orbit.radialPeriod) / 2 + Math.min(t, orbit.azimuthalPeriod));
  const moving = layout.particle[point] === 1 ? ((system.l + 1) * Math.abs(drdt)) / (r - 2) : 0;
  return {
    truncation: account.truncation + spectrum.shortfall,
    rounding:
      NOISE_SAFETY * Math.sqrt(account.variance + LEAST_VARIANCE) +
      Number.EPSILON * (account.total + 4 * system.l * size),
    phase: timeError * (rate + moving * size) + Number.EPSILON * distance * account.totalRate,
  };
}

/** Evaluates a view of a solved mode on a grid. */
export function sumOnGrid<Name extends string>(solution: Solution, view: View<Name>, grid: Grid): Sums<Name> {
  const { orbit, m } = solution.problem;
  const layout = layOut(orbit, grid);
  const { t, r, rStar, outer, particle } = layout;
  const arrays: ComplexArray[] = view.names.map(() => ({
    re: new Float64Array(t.length),
    im: new Float64Array(t.length),
  }));
  const error = new Float64Array(t.length);
  const cosines = layout.states.map(({ meanAzimuth }) => Math.cos(m * meanAzimuth));
  const sines = layout.states.map(({ meanAzimuth }) => -Math.sin(m * meanAzimuth));
  let largest = 0;
  let worst = { index: 0, error: 0, truncation: 0, rounding: 0, phase: 0 };

  const store = ({ sums, points }: BlockSum, account: Account, k: number): void => {
    const point = points[k];
    const time = Math.floor(point / layout.perTime);
    const at = 2 * arrays.length * k;
    let check = 0;
    for (let q = 0; q < arrays.length; q++) {
      const re = sums[at + 2 * q];
      const im = sums[at + 2 * q + 1];
      arrays[q].re[point] = cosines[time] * re - sines[time] * im;
      arrays[q].im[point] = cosines[time] * im + sines[time] * re;
      check += Math.abs(re) + Math.abs(im);
    }
    const size = account.station.measure(sums, at, view.measured);
    const budget = errorBudget(solution, account, layout, point, size, account.station.measure(sums, at, view.rates));
    error[point] = budget.truncation + budget.rounding + budget.phase;
    if (!Number.isFinite(check + error[point])) {
      throw new ConvergenceError(`the sum over harmonics overflows a double at t = ${t[point]}, r = ${r[point]}`);
    }
    if (particle[point] === 1) largest = Math.max(largest, size - error[point]);
    if (error[point] > worst.error) worst = { index: point, error: error[point], ...budget };
  };

  for (const columns of blocksOf(layout, BLOCK_SIZE)) {
    const block = new BlockSum(solution, view, layout, columns);
    for (const account of block.accounts) {
      for (let k = account.first; k < account.end; k++) store(block, account, k);
    }
  }
  const values = Object.fromEntries(view.names.map((name, q) => [name, arrays[q]])) as Samples<Name>["values"];
  return { t, r, rStar, outer, particle, error, values, largest, worst };
}
