import type { Position } from "@emri/cascade";
import type { BoundOrbit } from "@emri/geodesic";
import { requireOptions } from "@emri/math/internal";
import { byComponent, type MetricComponent } from "./components.ts";
import { checkGrid, type MetricGrid } from "./metric-grid.ts";
import { type MetricInfo, type MetricOptions, metricSettings } from "./metric-settings.ts";
import { type MetricSamples, MetricSum } from "./metric-sum.ts";
import { modesOfOrder, sumOrder } from "./order-sum.ts";

/** An event: a time, a radius as `r` or `rStar`, and a direction with $0 \le \theta \le \pi$. */
export type MetricPosition = Position & { readonly theta: number; readonly phi: number };

/** The ten components at one point, per unit mass of the particle. */
export interface MetricPoint extends Readonly<Record<MetricComponent, number>> {
  /** The Schwarzschild time. */
  readonly t: number;
  /** The Schwarzschild radius. */
  readonly r: number;
  /** The tortoise coordinate. */
  readonly rStar: number;
  /** The angle from the orbit's axis. */
  readonly theta: number;
  /** The azimuth. */
  readonly phi: number;
  /**
   * An estimate from above of the absolute error of each *scaled* component $h_{\alpha\beta}/s_\alpha s_\beta$, with
   * $s = (1, 1/f, r, r\sin\theta)$. So it bounds that of $h_{tt}$, $f h_{tr}$, $h_{\theta\theta}/r^2$ and so on.
   */
  readonly error: number;
  /** Whether `error` is within the metric's `tolerance` times its `scale`, or the largest scaled component if more. */
  readonly converged: boolean;
  /** If it is not: by how much it misses. */
  readonly warning: string | undefined;
}

/** The Lorenz-gauge metric perturbation up to some multipole, which can be evaluated at any point. */
export interface LorenzMetric extends MetricInfo {
  /** The components at one point. */
  at(position: MetricPosition): MetricPoint;
  /** The components on a grid of up to $10^7$ points. The modes are evaluated once for each time and radius. */
  sample(grid: MetricGrid): MetricSamples;
}

/**
 * Solves every mode of both parities from $l = 0$ to `lMax`, and gives their sum: the retarded metric perturbation of a
 * unit point mass in Lorenz gauge, in Schwarzschild coordinates.
 *
 * Near the orbit the multipoles fall about as $(r_</r_>)^l$, where $r_<$ and $r_>$ are the lesser and the greater of $r$
 * and the particle's radius. So the sum converges slowly near that radius, and diverges at the particle. The monopole is
 * that of Barack and Sago, arXiv:1002.2386, whose $h_{tt}$ tends to a constant far out.
 *
 * @throws InputError for an option out of range, or a mode that needs more harmonics than the limit.
 */
export function lorenzMetric(orbit: BoundOrbit, options: MetricOptions): LorenzMetric {
  const settings = metricSettings(orbit, options);
  const { lMax, tolerance, scale } = settings;
  const orders = Array.from({ length: lMax + 1 }, (_, m) => [...modesOfOrder(orbit, settings, m)]);
  const sample = (grid: MetricGrid): MetricSamples => {
    const checked = checkGrid(grid);
    const sum = new MetricSum(settings, checked);
    for (const [m, modes] of orders.entries()) sum.add(sumOrder(m, modes, checked));
    return sum.finish();
  };
  return {
    lMax,
    tolerance,
    scale,
    sample,
    at(position: MetricPosition): MetricPoint {
      requireOptions("the position", position, ["t", "r", "rStar", "theta", "phi"]);
      const { t, r, rStar, theta, phi, error, values, converged, warning } = sample({
        t: [position.t],
        r: "r" in position || !("rStar" in position) ? [position.r] : undefined,
        rStar: "rStar" in position ? [position.rStar] : undefined,
        theta: [position.theta],
        phi: [position.phi],
      });
      const place = { t: t[0], r: r[0], rStar: rStar[0], theta: theta[0], phi: phi[0] };
      return { ...place, error: error[0], converged, warning, ...byComponent((name) => values[name][0]) };
    },
  };
}
