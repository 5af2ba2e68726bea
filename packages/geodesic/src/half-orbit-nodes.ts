import { CompensatedSum, productError, requireInteger, sumError } from "@emri/math/internal";
import { trajectoryOf } from "./bound-orbit.ts";
import { over, TWO_PI } from "./double-double.ts";
import { type SundmanSeries, sineSums, sineTable, sundmanSeries } from "./sundman-series.ts";
import type { BoundOrbit } from "./types.ts";

const MAX_NODES = 2 ** 20;
/** The nodes kept for each orbit, at 48 bytes each. */
const MAX_CACHED_NODES = 2 ** 18;

/**
 * A quadrature rule from periapsis to apoapsis, with $t$ and $\phi$ counted from periapsis whatever the initial phases.
 * Callers share the arrays, and must not write to them.
 */
export interface HalfOrbitNodes {
  /** The length of each array. */
  readonly count: number;
  /** The radii, ascending. */
  readonly r: Float64Array;
  /** $dr/dt \ge 0$. */
  readonly drdt: Float64Array;
  /** $2\pi t/T_r$, in $(0, \pi)$. This is $\Omega_r t$ on every stable orbit. */
  readonly meanAnomaly: Float64Array;
  /** What `meanAnomaly` loses in being rounded. High harmonics would magnify that. */
  readonly meanAnomalyRemainder: Float64Array;
  /** $\phi - \Omega_\phi t$. */
  readonly deltaPhi: Float64Array;
  /** Weights that sum to 1, so that $\sum_k w_k g_k$ is the time average of $g$. */
  readonly weight: Float64Array;
}

/** For each orbit, its rules by count, the least recently used first. */
const caches = new WeakMap<BoundOrbit, Map<number, HalfOrbitNodes>>();

const fits = new WeakMap<BoundOrbit, SundmanSeries>();

function computeNodes(orbit: BoundOrbit, count: number): HalfOrbitNodes {
  const { motion } = trajectoryOf(orbit);
  const series = fits.get(orbit) ?? (orbit.e === 0 ? new Float64Array(3) : sundmanSeries(motion, orbit.omegaR));
  fits.set(orbit, series);
  const table = sineTable(count);
  const half = over(TWO_PI, 4 * count);
  const parts = new Float64Array(3);
  const [r, drdt, meanAnomaly, meanAnomalyRemainder, deltaPhi, weight] = Array.from(
    { length: 6 },
    () => new Float64Array(count),
  );
  const sum = new CompensatedSum();
  for (let k = 0; k < count; k++) {
    const odd = 2 * k + 1;
    const psi = odd * half.hi;
    const psiRemainder = productError(odd, half.hi, psi) + odd * half.lo;
    sineSums(series, table, odd, odd, parts);
    const eta = psi + (parts[0] + psiRemainder);
    const sine = Math.sin(eta / 2);
    const cosine = Math.cos(eta / 2);
    // Where neighbours are less than an ulp apart, rounding must not reverse them.
    r[k] = Math.max(motion.radius(sine, cosine), k > 0 ? r[k - 1] : 0);
    drdt[k] = motion.velocity(sine, cosine);
    meanAnomaly[k] = psi + parts[1];
    meanAnomalyRemainder[k] = sumError(psi, parts[1], meanAnomaly[k]) + psiRemainder;
    deltaPhi[k] = parts[2];
    sum.add(r[k]);
  }
  const total = sum.value;
  for (let k = 0; k < count; k++) weight[k] = r[k] / total;
  return { count, r, drdt, meanAnomaly, meanAnomalyRemainder, deltaPhi, weight };
}

/**
 * The midpoint rule with `count` nodes (at most $2^{20}$) for time averages over half a radial period. It converges
 * exponentially for a function that is analytic along the orbit and even in $t$.
 *
 * The nodes are even in the Sundman variable $d\psi \propto dt/r$, which follows the eccentric anomaly on a wide orbit
 * and the time during a whirl near the separatrix.
 */
export function halfOrbitNodes(orbit: BoundOrbit, count: number): HalfOrbitNodes {
  requireInteger("count", count, { min: 1, max: MAX_NODES });
  const cache = caches.get(orbit) ?? new Map<number, HalfOrbitNodes>();
  const known = cache.get(count);
  const nodes = known ?? computeNodes(orbit, count);
  cache.delete(count);
  if (known === undefined) {
    let size = count;
    for (const cached of cache.keys()) size += cached;
    for (const oldest of cache.keys()) {
      if (size <= MAX_CACHED_NODES) break;
      cache.delete(oldest);
      size -= oldest;
    }
    caches.set(orbit, cache);
  }
  cache.set(count, nodes);
  return nodes;
}
