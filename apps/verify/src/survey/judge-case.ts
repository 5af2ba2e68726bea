import { type BlsName, type LorenzOptions, lorenzMode } from "@emri/gauge-odd";
import type { Samples } from "@emri/rwz-ehs";
import { range } from "d3-array";
import { metricFactor } from "../metric-factor.ts";
import type { SurveyCase } from "./random-case.ts";

/** The tolerance of the run that stands in for the truth. */
const TIGHTER = 2e-12;
/** Extended particular solutions have no windows, so they are a witness only while $(r_\max/r_\min)^l$ is below this. */
const EPS_LOSS = 1e3;
/** The time derivative of a nearly static mode counts as at least this part of the radial one, whose rounding it shares. */
const STATIC = 1e-6;

/** How one case fared at the default tolerance. Errors are relative to the mode's scale. */
export interface Verdict {
  readonly converged: boolean;
  /** The largest estimate of a point's error. */
  readonly estimate: number;
  /** The largest distance from the tighter run. */
  readonly distance: number;
  /** The same for the derivatives by $t$ and $r_*$, relative to the largest of each at the particle. */
  readonly derivatives: number;
  /** The largest discrepancy, over the error claimed for it, by each witness. Above 1, an estimate is too low. */
  readonly shortfall: { readonly jumps: number; readonly tighter: number; readonly eps: number | undefined };
  /** The estimate over the distance, at the points where the tighter run is good enough to tell. */
  readonly margins: readonly number[];
}

type Bls = Samples<BlsName>;

/** The largest over the three amplitudes of the modulus of `a` at point `j`, less `b` at point `k`. */
function gap(prefix: "" | "dr_" | "dt_", a: Bls, j: number, b?: Bls, k: number = j): number {
  const moduli = (["h8", "h9", "h10"] as const).map((name) => {
    const [x, y] = [a, b].map((samples) => samples?.values[`${prefix}${name}`]);
    return Math.hypot((x?.re[j] ?? 0) - (y?.re[k] ?? 0), (x?.im[j] ?? 0) - (y?.im[k] ?? 0));
  });
  return Math.max(...moduli) * (prefix === "dr_" ? metricFactor(a.r[j], a.rStar[j]) : 1);
}

/** Solves a case as a user would, and holds its values and error estimates against three witnesses. */
export function judgeCase({ orbit, l, m, t, rStar }: SurveyCase): Verdict {
  const grid = { t, rStar, atParticle: true };
  const witness = (options: Partial<LorenzOptions>): Bls => lorenzMode(orbit, { l, m, ...options }).bls.sample(grid);
  const mode = lorenzMode(orbit, { l, m });
  const [ours, tighter] = [mode.bls.sample(grid), witness({ tolerance: TIGHTER })];
  const eps = (orbit.rMax / orbit.rMin) ** l < EPS_LOSS ? witness({ method: "eps", tolerance: TIGHTER }) : undefined;

  // The samples' errors are those of h_t, which is this much smaller than h8.
  const unit = 2 * l * (l + 1);
  const points = range(ours.t.length);
  const outerLimits = points.filter((k) => ours.particle[k] && ours.outer[k]);
  const distance = (other: Bls, k: number): number => gap("", ours, k, other) / unit;
  const isSharp = (other: Bls, k: number): boolean => other.error[k] < ours.error[k] / 4;
  // A witness that is not much better than the point must be allowed its own error.
  const shortfall = (other: Bls): number =>
    Math.max(...points.map((k) => distance(other, k) / (ours.error[k] + (isSharp(other, k) ? 0 : other.error[k]))));
  const jumps = outerLimits.map((k) => gap("", ours, k, ours, k - 1) / unit / (ours.error[k] + ours.error[k - 1]));
  const [radial, temporal] = (["dr_", "dt_"] as const).map((prefix) => ({
    error: Math.max(...points.map((k) => gap(prefix, ours, k, tighter))),
    size: Math.max(...points.filter((k) => ours.particle[k]).map((k) => gap(prefix, tighter, k))),
  }));
  return {
    converged: mode.converged && ours.converged,
    estimate: Math.max(...ours.error) / mode.scale,
    distance: Math.max(...points.map((k) => distance(tighter, k))) / mode.scale,
    derivatives: Math.max(radial.error / radial.size, temporal.error / Math.max(temporal.size, STATIC * radial.size)),
    shortfall: { jumps: Math.max(...jumps), tighter: shortfall(tighter), eps: eps && shortfall(eps) },
    margins: points
      .filter((k) => isSharp(tighter, k) && distance(tighter, k) > 0)
      .map((k) => ours.error[k] / distance(tighter, k)),
  };
}
