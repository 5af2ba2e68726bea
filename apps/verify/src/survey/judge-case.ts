import type { LorenzOptions } from "@emri/gauge-odd";
import type { Samples } from "@emri/rwz-ehs";
import { range } from "d3-array";
import { blsWeights, solveLorenz } from "../lorenz-modes.ts";
import { metricFactor } from "../metric-factor.ts";
import { kinkError } from "./kink-error.ts";
import type { SurveyCase } from "./random-case.ts";

/** The tolerance of the run that stands in for the truth. */
const TIGHTER = 2e-12;
/** Extended particular solutions have no windows, so they are a witness only while $(r_\max/r_\min)^l$ is below this. */
const EPS_LOSS = 1e3;
/** The time derivative of a nearly static mode counts as at least this part of the radial one, whose rounding it shares. */
const STATIC = 1e-6;

/** How one case fared at the default tolerance. Errors are relative to the mode's scale, or to its own size where it has grown. */
export interface Verdict {
  readonly converged: boolean;
  /** The largest estimate of a point's error. */
  readonly estimate: number;
  /** The largest distance from the tighter run. */
  readonly distance: number;
  /** The same for the derivatives by $t$ and $r_*$, relative to the largest of each at the particle, and grown likewise. */
  readonly derivatives: number;
  /** The error of the jumps of the radial derivatives, against their analytic values. It needs no second run. */
  readonly kinks: number;
  /** The largest discrepancy, over the error claimed for it, by each witness. Above 1, an estimate is too low. */
  readonly shortfall: { readonly jumps: number; readonly tighter: number; readonly eps: number | undefined };
  /** The estimate over the distance, at the points where the tighter run is good enough to tell. */
  readonly margins: readonly number[];
}

type Bls = Samples<string>;

/** Solves a case as a user would, and holds its values and error estimates against three witnesses. */
export function judgeCase({ orbit, l, m, t, rStar }: SurveyCase): Verdict {
  const grid = { t, rStar, atParticle: true };
  const witness = (options: Partial<LorenzOptions>): Bls => solveLorenz(orbit, { l, m, ...options }).bls.sample(grid);
  const mode = solveLorenz(orbit, { l, m });
  const [ours, tighter]: Bls[] = [mode.bls.sample(grid), witness({ tolerance: TIGHTER })];
  const hasEps = l >= 2 && (l + m) % 2 !== 0 && (orbit.rMax / orbit.rMin) ** l < EPS_LOSS;
  const eps = hasEps ? witness({ method: "eps", tolerance: TIGHTER }) : undefined;

  /** The largest over the weighted amplitudes of the modulus of `a` at point `j`, less `b` at point `k`. */
  const gap = (prefix: "" | "dr_" | "dt_", a: Bls, j: number, b?: Bls, k: number = j): number => {
    const moduli = Object.entries(blsWeights(l, m)).map(([name, weight]) => {
      const [x, y] = [a.values[prefix + name], b?.values[prefix + name]];
      return weight * Math.hypot(x.re[j] - (y?.re[k] ?? 0), x.im[j] - (y?.im[k] ?? 0));
    });
    return Math.max(...moduli) * (prefix === "dr_" ? metricFactor(a.r[j], a.rStar[j]) : 1);
  };
  const points = range(ours.t.length);
  const growth = (k: number): number => (ours.allowed ? ours.allowed[k] / (mode.tolerance * mode.scale) : 1);
  const largest = (error: (k: number) => number): number => Math.max(...points.map((k) => error(k) / growth(k)));
  const outerLimits = points.filter((k) => ours.particle[k] && ours.outer[k]);
  const distance = (other: Bls, k: number): number => gap("", ours, k, other);
  const isSharp = (other: Bls, k: number): boolean => other.error[k] < ours.error[k] / 4;
  // A witness that is not much better than the point must be allowed its own error.
  const shortfall = (other: Bls): number =>
    Math.max(...points.map((k) => distance(other, k) / (ours.error[k] + (isSharp(other, k) ? 0 : other.error[k]))));
  const jumps = outerLimits.map((k) => gap("", ours, k, ours, k - 1) / (ours.error[k] + ours.error[k - 1]));
  const [radial, temporal] = (["dr_", "dt_"] as const).map((prefix) => ({
    error: largest((k) => gap(prefix, ours, k, tighter)),
    size: Math.max(...points.filter((k) => ours.particle[k]).map((k) => gap(prefix, tighter, k))),
  }));
  return {
    converged: mode.converged && ours.converged,
    estimate: largest((k) => ours.error[k]) / mode.scale,
    distance: largest((k) => distance(tighter, k)) / mode.scale,
    derivatives: Math.max(radial.error / radial.size, temporal.error / Math.max(temporal.size, STATIC * radial.size)),
    kinks: kinkError(orbit, mode, t),
    shortfall: { jumps: Math.max(...jumps), tighter: shortfall(tighter), eps: eps && shortfall(eps) },
    margins: points
      .filter((k) => isSharp(tighter, k) && distance(tighter, k) > 0)
      .map((k) => ours.error[k] / distance(tighter, k)),
  };
}
