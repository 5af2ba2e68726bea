import type { BoundOrbit } from "@emri/geodesic";
import { abs, InputError } from "@emri/math";
import { quote, requireInteger, requireOptions } from "@emri/math/internal";
import type { Grid } from "@emri/rwz-ehs";
import { type Check, type Misfits, worstOf } from "./check.ts";
import { difference } from "./estimate.ts";
import { measuredQuantities } from "./measured-quantities.ts";
import { type Mode, subjectOf } from "./mode.ts";
import { phases } from "./phases.ts";
import { read } from "./read.ts";

/** By default, the mode's own range of $n$ is cut at this many places. */
const CUTS = 5;
/** The longer sum has this fraction more harmonics at each end, and at least one. */
const EXTENSION = 0.1;
const PHASES = 12;

/** What a study of self-convergence looks at. */
export interface ConvergenceOptions {
  /**
   * The values of $N$. Each costs a solve.
   * @defaultValue five, spread evenly below the largest $|n|$ of the full sum
   */
  readonly orders?: readonly number[] | undefined;
  /**
   * The points at which sums are compared.
   * @defaultValue both sides of the particle, at 12 phases of the orbit
   */
  readonly grid?: Grid | undefined;
}

/** A sum over the harmonics of the full sum that have $|n| \le N$. */
export interface ConvergenceStep {
  /** $N$. */
  readonly order: number;
  /** Its largest difference from the full sum, relative to the mode's `scale`. */
  readonly difference: number;
}

/** How a sum over harmonics converges. */
export interface Convergence {
  /** The partial sums, by ascending $N$. A circular orbit has none. */
  readonly steps: readonly ConvergenceStep[];
  /** The $a$ of a fit of $e^{-aN}$ to the differences, from the largest on. It is null if there are fewer than two. */
  readonly rate: number | null;
  /** The $b$ of a fit of $N^{-b}$ to the same differences, which is what describes a Gibbs phenomenon. */
  readonly power: number | null;
  /** That more harmonics change nothing within the tolerance, and that each partial sum's `error` covers its difference. */
  readonly checks: readonly Check[];
}

/** The rate at which the logarithm of the differences falls with `abscissa`, by least squares. */
function decay(steps: readonly ConvergenceStep[], abscissa: (order: number) => number): number | null {
  const peak = Math.max(...steps.map((step) => step.difference));
  const tail = steps
    .slice(steps.findIndex((step) => step.difference === peak))
    .filter((step) => step.difference > 0 && step.order > 0);
  if (tail.length < 2) return null;
  const mean = tail.reduce((sum, { order }) => sum + abscissa(order), 0) / tail.length;
  const x = tail.map(({ order }) => abscissa(order) - mean);
  const covariance = tail.reduce((sum, step, k) => sum + x[k] * Math.log(step.difference), 0);
  return -covariance / x.reduce((sum, value) => sum + value * value, 0);
}

function ordersOf(orders: readonly number[] | undefined, { nMin, nMax }: Mode): number[] {
  if (orders !== undefined && !Array.isArray(orders)) {
    throw new InputError(`orders must be an array of integers, but is ${quote(orders)}`);
  }
  const [least, most] = [Math.max(0, nMin, -nMax), Math.max(-nMin, nMax)];
  const even = Array.from({ length: CUTS }, (_, k) => least + Math.floor(((most - least) * (k + 1)) / (CUTS + 1)));
  const chosen = orders?.map((order) => requireInteger("order", order, { min: least })) ?? even;
  return [...new Set(chosen)].sort((a, b) => a - b);
}

/**
 * Studies how a mode converges with the number of harmonics, in the quantities that its `error` refers to.
 *
 * @param solve - Solves the mode for a range of $n$, or in full when it is given none:
 *   `(nRange) => lorenzMode(orbit, { l, m, nRange })`.
 */
export function selfConvergence(
  orbit: BoundOrbit,
  solve: (nRange?: readonly [number, number]) => Mode,
  options: ConvergenceOptions = {},
): Convergence {
  requireOptions("the options of the study", options, ["orders", "grid"]);
  if (typeof solve !== "function") throw new InputError(`solve must be a function, but is ${quote(solve)}`);
  const full = subjectOf(orbit, solve());
  const { nMin, nMax, scale } = full.mode;
  const orders = ordersOf(options.orders, full.mode);
  if (orbit.e === 0) return { steps: [], rate: null, power: null, checks: [] };

  const grid = options.grid ?? { t: phases(orbit, PHASES), atParticle: true };
  const points = read(full, grid);
  if (points.length === 0) throw new InputError("the grid must have at least one point, but has none");
  const quantities = Object.values(measuredQuantities(full));
  const against = (nRange: readonly [number, number], subject: string, lenient: boolean): Misfits[] =>
    read(subjectOf(orbit, solve(nRange)), grid, { lenient }).flatMap((point, k) =>
      quantities.map((quantity) => {
        const misfit = { ...difference(quantity(point), quantity(points[k])), size: scale };
        return { where: { t: point.t, r: point.r }, misfits: { [`${full.gauge} convergence: ${subject}`]: misfit } };
      }),
    );

  const extra = Math.ceil(EXTENSION * (nMax - nMin + 1));
  const longer = against([nMin - extra, nMax + extra], "more harmonics change nothing", false);
  const partial = orders.map((order) =>
    against([Math.max(nMin, -order), Math.min(nMax, order)], "partial sums know their error", true),
  );
  const steps = partial.map((places, k) => ({
    order: orders[k],
    difference: places.reduce((most, { misfits }) => Math.max(most, abs(Object.values(misfits)[0])), 0) / scale,
  }));
  const checks = [longer, partial.flat()].filter((places) => places.length > 0).flatMap(worstOf);
  return { steps, rate: decay(steps, (order) => order), power: decay(steps, Math.log), checks };
}
