import { CompensatedSum, productError, requireInteger } from "@emri/math/internal";
import { trajectoryOf } from "./bound-orbit.ts";
import { minus, TWO_PI, times } from "./double-double.ts";
import type { BoundOrbit } from "./types.ts";

const MAX_NODES = 2 ** 20;
/** The nodes kept for each orbit, at 40 bytes each. */
const MAX_CACHED_NODES = 2 ** 18;

/** A quadrature rule from periapsis to apoapsis. Callers share the arrays, and must not write to them. */
export interface HalfOrbitNodes {
  /** The length of each array. */
  readonly count: number;
  /** The radii, ascending. */
  readonly r: Float64Array;
  /** $dr/dt \ge 0$. */
  readonly drdt: Float64Array;
  /** $2\pi t/T_r$, in $(0, \pi)$. This is $\Omega_r t$ on every stable orbit. */
  readonly meanAnomaly: Float64Array;
  /** $\phi - \Omega_\phi t$. */
  readonly deltaPhi: Float64Array;
  /** Weights that sum to 1, so that $\sum_k w_k g_k$ is the time average of $g$. */
  readonly weight: Float64Array;
}

/** For each orbit, its rules by count, the least recently used first. */
const caches = new WeakMap<BoundOrbit, Map<number, HalfOrbitNodes>>();

function computeNodes(orbit: BoundOrbit, count: number): HalfOrbitNodes {
  const { motion } = trajectoryOf(orbit);
  const sundman = motion.integral("sundman");
  const time = motion.integral("time");
  const azimuth = motion.integral("deltaPhi");
  const frequency = orbit.stable ? orbit.omegaR : orbit.omegaPhi;
  // The tables miss their exact ends by a few ulps, which would leave a kink at apoapsis to be seen at high harmonics.
  const overshoot = minus(times(frequency, time.total), times(TWO_PI, 0.5)).hi;
  const [r, drdt, meanAnomaly, deltaPhi, weight] = Array.from({ length: 5 }, () => new Float64Array(count));
  const sum = new CompensatedSum();
  for (let k = 0; k < count; k++) {
    const eta = sundman.inverse((sundman.total * (k + 0.5)) / count);
    const sine = Math.sin(eta / 2);
    const cosine = Math.cos(eta / 2);
    // Where neighbours are less than an ulp apart, rounding must not reverse them.
    r[k] = Math.max(motion.radius(sine, cosine), k > 0 ? r[k - 1] : 0);
    drdt[k] = motion.velocity(sine, cosine);
    const t = time.at(eta);
    const anomaly = frequency * t;
    meanAnomaly[k] = anomaly + (productError(frequency, t, anomaly) - (overshoot * t) / time.total);
    deltaPhi[k] = azimuth.at(eta) - (azimuth.total * t) / time.total;
    sum.add(r[k]);
  }
  const total = sum.value;
  for (let k = 0; k < count; k++) weight[k] = r[k] / total;
  return { count, r, drdt, meanAnomaly, deltaPhi, weight };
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
