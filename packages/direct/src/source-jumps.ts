import type { BoundOrbit } from "@emri/geodesic";
import { halfOrbitNodes } from "@emri/geodesic/internal";
import { type Complex, complex } from "@emri/math";
import { equatorialHarmonic } from "@emri/math/internal";

/** The part of a harmonic's source that one quadrature node stands for: a shell at which the slopes jump. */
export interface Shell {
  /** The radius. */
  readonly r: number;
  /** The jumps in $(h_8', h_9', h_{10}')$, times the node's weight. */
  readonly jump: readonly Complex[];
}

/**
 * The source of harmonic $n$, as `count` shells. The particle adds $-2\Lambda f^2 p^t \delta$, $2\Lambda f p^r \delta$
 * and $2\lambda\Lambda f p\,\delta/r$ to the three equations, where
 *
 * $$p^t = \frac{16\pi L}{\Lambda r^2}\,\partial_\theta Y_{lm}\,e^{-im\phi}, \qquad p^r = \dot r\,p^t, \qquad
 * p = -\frac{imLf}{\lambda E}\,p^t.$$
 *
 * A shell joins the two passages through its radius, so $p^r$ takes $i\sin(\omega t - m\phi)$ and the others the cosine.
 */
export function sourceJumps(orbit: BoundOrbit, l: number, m: number, n: number, count: number): Shell[] {
  const nodes = halfOrbitNodes(orbit, count);
  const { energy, angularMomentum } = orbit;
  const strength = 32 * Math.PI * angularMomentum * equatorialHarmonic(l, m).dTheta;
  return Array.from(nodes.r, (r, k) => {
    const f = 1 - 2 / r;
    const phase = n * nodes.meanAnomaly[k] - m * nodes.deltaPhi[k];
    const size = (nodes.weight[k] * strength) / (r * r);
    return {
      r,
      jump: [
        complex(-size * Math.cos(phase)),
        complex(0, (size * nodes.drdt[k] * Math.sin(phase)) / f),
        complex(0, (-size * m * angularMomentum * Math.cos(phase)) / (energy * r)),
      ],
    };
  });
}
