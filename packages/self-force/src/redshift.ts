import type { BoundOrbit } from "@emri/geodesic";
import { requireOrbit } from "@emri/geodesic/internal";
import { alphaOf, periodRatio, properAverage } from "./force/averages.ts";
import { chooseFit } from "./force/choose-fit.ts";
import { type Plan, runPlan, type SumOptions, sumMultipoles } from "./force/plan.ts";

/**
 * The redshift invariant. The ratio of the radial periods in $t$ and in $\tau$ is $U = U_0 + \mu\,U_1$ at fixed
 * frequencies, in an asymptotically flat gauge, and $z = 1/U = z_0 + \mu\,z_1$. None of them depends on the gauge.
 */
export interface Redshift {
  /** The geodesic's own ratio. On a circular orbit it is $u^t$. */
  readonly U0: number;
  /** $U_1 = U_0\,(\frac12 \langle h_{uu} \rangle + \alpha E U_0)$, with the average over proper time. */
  readonly U1: number;
  /** $1/U_0$. */
  readonly z0: number;
  /** $-U_1/U_0^2$. */
  readonly z1: number;
  /** An estimate from above of the absolute error of `U1`. */
  readonly error: number;
  /** The highest multipole that was solved. */
  readonly lMax: number;
  /** The error allowed, relative to `U1`. */
  readonly tolerance: number;
  /** Whether the tolerance is met. */
  readonly converged: boolean;
  /** If it is not: what was reached, and why. */
  readonly warning: string | undefined;
}

/** The work of {@link redshift}, as batches of modes that can be solved anywhere. */
export function* redshiftPlan(orbit: BoundOrbit, options: SumOptions): Plan<Redshift> {
  const U0 = periodRatio(requireOrbit(orbit));
  const flattening = alphaOf(orbit) * orbit.energy * U0 * U0;
  // The modes hold h_uu/r.
  const average = properAverage(orbit, (r) => (U0 * r) / 2);
  const perForce = average({ cos: [1], sin: [] });
  const sizes = { unit: (1 - orbit.e ** 2) / orbit.p, perForce };
  const { multipoles, verdict, tolerance, warning } = yield* sumMultipoles(orbit, options, "redshift", sizes, (all) => {
    const values = all.map(({ series }) => [average(series.h_uu)]);
    const fit = chooseFit({ values, errors: all.map(({ error }) => perForce * error) }, orbit.rMin);
    const U1 = fit.weights.reduce((sum, weight, l) => sum + weight * values[l][0], flattening);
    return { U1, size: Math.abs(U1), error: fit.truncation + fit.noise, fit };
  });
  const { U1, error } = verdict;
  const lMax = multipoles.length - 1;
  return { U0, U1, z0: 1 / U0, z1: -U1 / (U0 * U0), error, lMax, tolerance, converged: !warning, warning };
}

/**
 * The first-order correction to the redshift of a bound orbit, from the regularised Lorenz-gauge metric at the particle.
 * It chooses the modes, their accuracy and the fit of the tail for the tolerance.
 *
 * @throws InputError for an option out of range, or a job too large to finish.
 */
export function redshift(orbit: BoundOrbit, options: SumOptions = {}): Redshift {
  return runPlan(orbit, redshiftPlan(orbit, options), options);
}
