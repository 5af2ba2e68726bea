import { roundedSpan, tortoiseFromHeight } from "@emri/geodesic/internal";
import { ConvergenceError } from "@emri/math";
import type { ComplexArray, Grid, Samples } from "../field.ts";
import type { ModeMap } from "../kind.ts";
import { type Account, BlockSum, type Solution } from "./block-sum.ts";
import { blocksOf } from "./blocks-of.ts";
import { layOut, type Points } from "./points.ts";

/** The points that are summed together. Their sums fit the processor's cache. */
const BLOCK_SIZE = 2048;

/**
 * The terms' errors add as random ones do, but bunch at some times of the orbit. Between runs on different nodes, the
 * largest difference is near four times their root sum of squares. This leaves half as much again.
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
export interface Sums<Name extends string> extends Omit<Samples<Name>, "converged" | "warning" | "allowed"> {
  /** The largest weighted modulus of the measured quantities at the particle, less that point's error. */
  readonly largest: number;
  /** For a mode that grows with r: what each point is judged against, which is its own size or the scale. */
  readonly sizes: Float64Array | undefined;
  /** The point with the largest error, over any factor by which it has grown. */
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
  const t = roundedSpan(orbit, layout.t[point]);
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

/** Gathers the sums of blocks into arrays for the whole grid, with their errors. */
class Collector {
  readonly arrays: ComplexArray[];
  readonly error: Float64Array;
  readonly sizes: Float64Array | undefined;
  largest = 0;
  worst: Sums<string>["worst"] = { index: 0, error: 0, truncation: 0, rounding: 0, phase: 0 };
  private readonly solution: Solution;
  private readonly layout: Points;
  private readonly scale: number;
  /** For each time, $e^{-im\Omega_\phi t}$. */
  private readonly cosines: Float64Array;
  private readonly sines: Float64Array;

  constructor(solution: Solution, names: readonly string[], layout: Points, scale: number) {
    const { m } = solution.problem;
    const count = layout.t.length;
    this.solution = solution;
    this.layout = layout;
    this.arrays = names.map(() => ({ re: new Float64Array(count), im: new Float64Array(count) }));
    this.error = new Float64Array(count);
    this.sizes = solution.problem.kind.atRest && new Float64Array(count);
    this.scale = scale;
    this.cosines = Float64Array.from(layout.states, ({ meanAzimuth }) => Math.cos(m * meanAzimuth));
    this.sines = Float64Array.from(layout.states, ({ meanAzimuth }) => -Math.sin(m * meanAzimuth));
  }

  /** Takes point number `k` of a block, which lies at one of its stations. */
  store({ sums, points, term, accounts }: BlockSum, station: number, k: number): void {
    const { arrays, layout } = this;
    const point = points[k];
    const time = Math.floor(point / layout.perTime);
    const cos = this.cosines[time];
    const sin = this.sines[time];
    const at = 2 * arrays.length * k;
    let check = 0;
    for (let q = 0; q < arrays.length; q++) {
      const re = sums[at + 2 * q];
      const im = sums[at + 2 * q + 1];
      arrays[q].re[point] = cos * re - sin * im;
      arrays[q].im[point] = cos * im + sin * re;
      check += Math.abs(re) + Math.abs(im);
    }
    const size = term.measure(station, sums, at);
    const rate = term.measure(station, sums, at, true);
    const budget = errorBudget(this.solution, accounts[station], layout, point, size, rate);
    const error = budget.truncation + budget.rounding + budget.phase;
    if (!Number.isFinite(check + error)) {
      throw new ConvergenceError(
        `the sum over harmonics overflows a double at t = ${layout.t[point]}, r = ${layout.r[point]}`,
      );
    }
    this.error[point] = error;
    if (layout.particle[point] === 1) this.largest = Math.max(this.largest, size - error);
    const growth = this.sizes ? Math.max(1, (size - error) / this.scale) : 1;
    if (this.sizes) this.sizes[point] = growth * this.scale;
    if (error > growth * this.worst.error) this.worst = { index: point, ...budget, error: error / growth };
  }
}

/** Evaluates a map of a solved mode of a given scale on a grid. */
export function sumOnGrid<Name extends string>(
  solution: Solution,
  map: ModeMap<Name>,
  grid: Grid,
  scale: number,
): Sums<Name> {
  const layout = layOut(solution.problem.orbit, grid, solution.spectrum.windows.oneSide);
  const collector = new Collector(solution, map.names, layout, scale);
  for (const columns of blocksOf(layout, BLOCK_SIZE)) {
    const block = new BlockSum(solution, map, layout, columns);
    for (const [station, { first, end }] of block.accounts.entries()) {
      for (let k = first; k < end; k++) collector.store(block, station, k);
    }
  }
  const { t, r, rStar, outer, particle } = layout;
  const { arrays, error, sizes, largest, worst } = collector;
  const values = Object.fromEntries(map.names.map((name, q) => [name, arrays[q]])) as Samples<Name>["values"];
  return { t, r, rStar, outer, particle, error, values, sizes, largest, worst };
}
