import { MAX_L, modeSettings, requireFeasible, requireTolerance } from "@emri/cascade/internal";
import type { BoundOrbit } from "@emri/geodesic";
import { requireOrbit } from "@emri/geodesic/internal";
import { requireInteger, requireOptions } from "@emri/math/internal";

/** The part of the tolerance that each mode is given, since the errors of all are added as in the worst case. */
const MODE_SHARE = 1 / 10;
const TIGHTEST = 1e-15;

/** Which sum to form, and how well. */
export interface MetricOptions {
  /** The last multipole, from 0 to 100. It defines the sum, so higher ones are no error. */
  readonly lMax: number;
  /**
   * The error allowed, relative to the metric's `scale`; from 1e-15 to 0.1.
   * @defaultValue 1e-10
   */
  readonly tolerance?: number | undefined;
}

/** What a summed metric knows about itself. */
export interface MetricInfo {
  /** The last multipole. */
  readonly lMax: number;
  /** The error allowed, relative to `scale`. */
  readonly tolerance: number;
  /**
   * $2E\,(l_{\max} + 1)/r_{\min}$, which is about the largest that the scaled components get at the particle. Near the
   * black hole the dipole can be far larger, and a point there is judged against its own largest scaled component.
   */
  readonly scale: number;
}

/** {@link MetricOptions} that have been checked, and what follows from them. */
export interface MetricSettings extends MetricInfo {
  readonly modeTolerance: number;
}

/** Checks the options. A sum whose last modes are past the limits is refused now, and not after all the others. */
export function metricSettings(orbit: BoundOrbit, options: MetricOptions): MetricSettings {
  const { energy, rMin } = requireOrbit(orbit);
  requireOptions("the metric's options", options, ["lMax", "tolerance"]);
  const lMax = requireInteger("lMax", options.lMax, { min: 0, max: MAX_L });
  const tolerance = requireTolerance(options.tolerance);
  const modeTolerance = Math.max(TIGHTEST, MODE_SHARE * tolerance);
  requireFeasible(orbit, modeSettings({ l: lMax, m: lMax, tolerance: modeTolerance }, [], 0));
  return { lMax, tolerance, scale: (2 * energy * (lMax + 1)) / rMin, modeTolerance };
}
