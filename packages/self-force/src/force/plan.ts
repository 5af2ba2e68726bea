import { advise, requireTolerance } from "@emri/cascade/internal";
import type { BoundOrbit } from "@emri/geodesic";
import { requireOrbit } from "@emri/geodesic/internal";
import { InputError } from "@emri/math";
import { quote, requireChoice, requireInteger, requireOptions } from "@emri/math/internal";
import type { JudgedFit } from "./choose-fit.ts";
import { expectedLMax, LEAST_L, MOST_L, reachableLMax } from "./forecast.ts";
import { combine, converged, type FourierSeries } from "./fourier.ts";
import { POWERS, type Purpose, QUANTITIES, type Quantity } from "./quantities.ts";
import { regularisation } from "./singular-field.ts";
import { type ForceMode, type ForceTask, solveForceMode } from "./solve-force-mode.ts";

/** The multipoles up to this one come first. They carry the mean rates, and show how many terms in χ the rest need. */
const LOW_L = 5;
/** The part of the tolerance that a mode may take: if it is far below the fit, and if the fit may amplify it. */
const [PLAIN_SHARE, FITTED_SHARE] = [1e-2, 1e-3];
/** The sum stops when this many more multipoles have not lowered its error by a tenth. */
const PATIENCE = 4;

/** How far a sum over multipoles has come. */
export interface SumProgress {
  /** The mode that has just been solved. */
  readonly l: number;
  /** Its azimuthal number. */
  readonly m: number;
  /** The last multipole, as far as it can be foreseen. */
  readonly lMax: number;
}

/** How well to sum the modes. */
export interface SumOptions {
  /**
   * The error allowed, relative to the peak of $|F^r|$ or to $U_1$; from 1e-15 to 0.1.
   * @defaultValue 1e-6 for the force, and 1e-8 for the redshift
   */
  readonly tolerance?: number | undefined;
  /**
   * The highest multipole that may be solved, from 4 to 70. The result is still the whole sum, with its tail fitted.
   * @defaultValue as many as the tolerance needs
   */
  readonly lMax?: number | undefined;
  /**
   * The side of the particle on which to solve, as a check: the regular sum is the same on both.
   * @defaultValue at each point, the side that loses fewer digits, which is much faster
   */
  readonly side?: "inner" | "outer" | undefined;
  /** Called after each mode. */
  readonly onProgress?: ((progress: SumProgress) => void) | undefined;
}

/** Tasks that can be solved in any order, or at once. They ascend in $l$, and so in cost. */
export interface Batch {
  readonly tasks: readonly ForceTask[];
  /** The last multipole, as far as it can be foreseen. */
  readonly lMax: number;
}

/**
 * A computation that hands out batches, and is given the modes of each in the order of its tasks. What it asks for
 * depends only on what it was given, so the result has the same bits wherever and whenever the tasks were solved.
 */
export type Plan<Result> = Generator<Batch, Result, readonly ForceMode[]>;

/** One regularised multipole: the mean of its two sides, summed over m, less $B$. */
export interface Multipole {
  readonly series: Record<Quantity, FourierSeries>;
  readonly error: number;
}

/** How good a sum is: its `error`, the `size` that the tolerance refers to, and its fit. */
export interface Verdict {
  readonly error: number;
  readonly size: number;
  readonly fit: JudgedFit;
}

/** A finished sum. */
export interface Sum<V extends Verdict> {
  readonly multipoles: readonly Multipole[];
  readonly verdict: V;
  readonly tolerance: number;
  readonly warning: string | undefined;
}

/** {@link SumOptions} that have been checked, with their defaults. */
export function sumSettings(options: SumOptions, purpose: Purpose): SumOptions & { tolerance: number } {
  requireOptions("the options", options, ["tolerance", "lMax", "side", "onProgress"]);
  const { tolerance = purpose === "force" ? 1e-6 : 1e-8, lMax, side, onProgress } = options;
  if (onProgress !== undefined && typeof onProgress !== "function") {
    throw new InputError(`onProgress must be a function, but is ${quote(onProgress)}`);
  }
  if (lMax !== undefined) requireInteger("lMax", lMax, { min: LEAST_L, max: MOST_L });
  if (side !== undefined) requireChoice("side", side, ["inner", "outer"]);
  return { ...options, tolerance: requireTolerance(tolerance) };
}

function explain({ error, size, fit }: Verdict, tolerance: number, last: number, stalled: boolean): string {
  const cause = stalled
    ? `the noise that the fit of the tail amplifies, which l above ${fit.last} only add to`
    : `that the sum ends at l = ${last}`;
  const relative = error / size;
  return `the error is ${relative.toExponential(1)} of the result, above the tolerance of ${tolerance}; the cause is ${cause}; ${advise(relative)}`;
}

/**
 * Solves multipoles until `judge` finds the sum good enough, or more would only add noise. `unit` is the rough size of
 * the result, and `perForce` that of its error for a unit error of the modes.
 */
export function* sumMultipoles<V extends Verdict>(
  orbit: BoundOrbit,
  options: SumOptions,
  purpose: Purpose,
  { unit, perForce }: { unit: number; perForce: number },
  judge: (multipoles: readonly Multipole[]) => V,
): Plan<Sum<V>> {
  const { p, e, rMin } = requireOrbit(orbit);
  const { tolerance, lMax: cap = MOST_L, side } = sumSettings(options, purpose);
  const expected = expectedLMax(orbit, tolerance, purpose);
  const reach = reachableLMax(orbit, expected, cap);
  const names = QUANTITIES[purpose];
  const singular = names.map((name) =>
    converged(orbit, (state) => regularisation(orbit, state)[name] * state.r ** POWERS[name]),
  );
  const multipoles: Multipole[] = [];
  let [size, terms] = [unit, 0];

  function* solveUpTo(last: number, foreseen: number): Plan<void> {
    const tasks: ForceTask[] = [];
    for (let l = multipoles.length; l <= last; l++) {
      // The mean rates are smaller than the force by the fifth power of the speed.
      const plain = l <= LOW_L && purpose === "force" ? Math.min(PLAIN_SHARE, rMin ** -2.5) : PLAIN_SHARE;
      const share = 2 * l + 2 < Math.min(expected, reach) ? plain : Math.min(plain, FITTED_SHARE);
      const guess = terms || Math.ceil(8 + (l < 4 ? 70 : 20) * e);
      for (let m = 0; m <= l; m++)
        tasks.push({ p, e, l, m, purpose, allowed: (share * tolerance * size) / perForce, terms: guess, side });
    }
    const modes = yield { tasks, lMax: Math.max(last, Math.min(foreseen, reach)) };
    while (multipoles.length <= last) {
      const own = modes.filter((_, k) => tasks[k].l === multipoles.length);
      const series = names.map((name, q) => [
        name,
        combine([singular[q], ...own.map((mode) => mode.series[name] as FourierSeries)], (k) => (k === 0 ? -1 : 1)),
      ]);
      multipoles.push({ series: Object.fromEntries(series), error: Math.hypot(...own.map(({ error }) => error)) });
      terms = Math.max(...own.map((mode) => mode.terms));
    }
  }

  yield* solveUpTo(Math.min(LOW_L, reach), expected);
  if (reach > LOW_L) yield* solveUpTo(Math.min(reach, Math.max(8, Math.floor(0.9 * expected))), expected);
  let verdict = judge(multipoles);
  let improved = multipoles.length - 1;
  for (;;) {
    const last = multipoles.length - 1;
    const excess = verdict.error / (tolerance * verdict.size);
    if (excess <= 1) return { multipoles, verdict, tolerance, warning: undefined };
    const stalled = last - improved >= PATIENCE && verdict.fit.noise > 0.2 * verdict.error;
    if (stalled || last === reach)
      return { multipoles, verdict, tolerance, warning: explain(verdict, tolerance, last, stalled) };
    // Each multipole gains a factor of up to about three, and seldom less than two.
    const next = last + Math.max(1, Math.min(PATIENCE, Math.floor(Math.log(excess) / Math.log(3))));
    size = Math.min(unit, Math.max(verdict.size, unit / 100));
    yield* solveUpTo(Math.min(reach, next), Math.max(expected, last + Math.ceil(Math.log2(excess))));
    const latest = judge(multipoles);
    if (latest.error < 0.9 * verdict.error) improved = multipoles.length - 1;
    if (latest.error < verdict.error || latest.fit.noise < 0.2 * latest.error) verdict = latest;
  }
}

/** Carries out a plan for an orbit, one task after another. */
export function runPlan<Result>(orbit: BoundOrbit, plan: Plan<Result>, options: SumOptions): Result {
  let step = plan.next();
  while (!step.done) {
    const { tasks, lMax } = step.value;
    const modes = tasks.map((task) => {
      const mode = solveForceMode(task, orbit);
      options.onProgress?.({ l: task.l, m: task.m, lMax });
      return mode;
    });
    step = plan.next(modes);
  }
  return step.value;
}
