import type { BoundOrbit } from "@emri/geodesic";
import { requireOrbit } from "@emri/geodesic/internal";
import { complex, InputError } from "@emri/math";
import { quote, requireNumber, requireOptions } from "@emri/math/internal";
import type { LorenzMetric } from "@emri/self-force";
import { COORDINATES, componentAt, scaleFactors } from "@emri/self-force/internal";
import { type Check, worstOf } from "./check.ts";
import { combine, type Estimate, estimate, type Term } from "./estimate.ts";
import { CENTRE, differentiate, stencil } from "./stencil.ts";

/** An event in Schwarzschild coordinates. */
export interface SpacetimePoint {
  /** The time. */
  readonly t: number;
  /** The radius, which must not be that of the particle at this time. */
  readonly r: number;
  /** The polar angle, between the poles. */
  readonly theta: number;
  /** The azimuth. */
  readonly phi: number;
}

type Metric = Pick<LorenzMetric, "lMax" | "sample">;

const INDICES = [0, 1, 2, 3];

/** The diagonal of the Schwarzschild metric. */
function background(r: number, theta: number): number[] {
  const f = 1 - 2 / r;
  return [-f, 1 / f, r ** 2, (r * Math.sin(theta)) ** 2];
}

/** Half-widths of stencils that resolve the highest multipole, and keep clear of the particle, horizon and poles. */
function stepsAt(orbit: BoundOrbit, lMax: number, { t, r, theta }: SpacetimePoint): number[] {
  const gap = Math.abs(r - orbit.at(t).r);
  if (gap === 0) throw new InputError(`r = ${r} is the particle's radius at t = ${t}; choose a point off it`);
  const angle = 1 / (lMax + 4);
  const time = Math.min(gap / 2, (angle * orbit.rMin ** 2) / orbit.angularMomentum);
  const radius = Math.min((1 - 2 / r) * time, angle * (r - 2));
  return [time, radius, Math.min(angle, theta / 2, (Math.PI - theta) / 2), angle];
}

/** The row $\bar h^\mu{}_\nu$ of the trace-reversed perturbation, and $\sqrt{-g}$, on a stencil along $x^\mu$. */
function rowAlong(metric: Metric, point: SpacetimePoint, mu: number, step: number) {
  const [t, r, theta, phi] = COORDINATES.map((name, k) => (k === mu ? stencil(point[name], step) : [point[name]]));
  const samples = metric.sample({ t, r, theta, phi });
  return Array.from(samples.error, (error, k) => {
    const g = background(samples.r[k], samples.theta[k]);
    const s = scaleFactors(samples.r[k], samples.rStar[k], samples.theta[k]);
    const h = (a: number, b: number): Estimate =>
      estimate(complex(samples.values[componentAt(a, b)][k], 0), error * s[a] * s[b]);
    const trace = combine(...INDICES.map((a): Term => [1 / g[a], h(a, a)]));
    const row = INDICES.map((nu) => combine([1 / g[mu], h(mu, nu)], [mu === nu ? -1 / 2 : 0, trace]));
    return { row, volume: Math.sqrt(g[2] * g[3]) };
  });
}

function divergence(orbit: BoundOrbit, metric: Metric, point: SpacetimePoint): Record<string, Estimate> {
  requireOptions("a point", point, COORDINATES);
  const r = requireNumber("r", point.r, { above: 2 });
  const theta = requireNumber("theta", point.theta, { above: 0, below: Math.PI });
  const steps = stepsAt(orbit, metric.lMax, point);
  const lines = INDICES.map((mu) => rowAlong(metric, point, mu, steps[mu]));
  const redshift = 2 / (r * (r - 2));
  // ∂_ν ln |g_μμ|, with a row for each ν.
  const slopes = [
    [0, 0, 0, 0],
    [redshift, -redshift, 2 / r, 2 / r],
    [0, 0, 0, 2 / Math.tan(theta)],
    [0, 0, 0, 0],
  ];
  const misfit = (nu: number): Estimate =>
    combine(
      ...lines.flatMap((line, mu): Term[] => {
        const density = line.map(({ row, volume }) => combine([volume, row[nu]]));
        return [
          [1 / line[CENTRE].volume, differentiate(density, steps[mu], 1)],
          [-slopes[nu][mu] / 2, line[CENTRE].row[mu]],
        ];
      }),
    );
  return Object.fromEntries(COORDINATES.map((name, nu) => [`Lorenz condition: ${name} component`, misfit(nu)]));
}

/**
 * Checks that a summed metric meets the Lorenz condition at some points, from its values alone, by finite differences in
 * all four coordinates. With $\bar h_{\mu\nu} = h_{\mu\nu} - g_{\mu\nu} h/2$ and a diagonal background,
 *
 * $$\nabla_\mu \bar h^\mu{}_\nu = \frac{\partial_\mu (\sqrt{-g}\,\bar h^\mu{}_\nu)}{\sqrt{-g}}
 * - \frac12 \sum_\mu \bar h^\mu{}_\mu\, \partial_\nu \ln |g_{\mu\mu}| = 0.$$
 *
 * Each multipole meets it alone, so it holds for any `lMax`.
 *
 * @param metric - A result of `lorenzMetric`, or anything with its `lMax` and `sample`.
 * @throws InputError for no points, or for one at a pole or at the particle's radius.
 */
export function checkLorenzCondition(
  orbit: BoundOrbit,
  metric: Pick<LorenzMetric, "lMax" | "sample">,
  points: readonly SpacetimePoint[],
): Check[] {
  requireOrbit(orbit);
  if (!(typeof metric?.sample === "function" && metric.lMax >= 0)) {
    throw new InputError(`the metric must be a result of lorenzMetric, but is ${quote(metric)}`);
  }
  if (!Array.isArray(points) || points.length === 0) throw new InputError("give an array of at least one point");
  return worstOf(
    points.map((point) => ({ misfits: divergence(orbit, metric, point), where: { t: point.t, r: point.r } })),
  );
}
