// What is known of the field of the particle without solving for it.
import type { BoundOrbit, OrbitState } from "@emri/geodesic";
import { equatorialHarmonic } from "@emri/math/internal";
import type { Quantity } from "./quantities.ts";

/** The arithmetic-geometric mean has converged after this many steps for any orbit that is allowed. */
const MEAN_STEPS = 10;

/** The complete elliptic integral $K$ of a parameter, and $K - E$ without cancellation. */
function elliptic(parameter: number): { K: number; KLessE: number } {
  let [a, b, square, weight] = [1, Math.sqrt(1 - parameter), parameter, 0.5];
  let sum = weight * square;
  for (let step = 0; step < MEAN_STEPS; step++) {
    [a, b] = [(a + b) / 2, Math.sqrt(a * b)];
    square = (square / (4 * a)) ** 2;
    weight *= 2;
    sum += weight * square;
  }
  return { K: Math.PI / (2 * a), KLessE: (sum * Math.PI) / (2 * a) };
}

/**
 * The regularisation parameter $B$: the limit, at high $l$, of the mean of the two sides of an $l$-mode. It is that of
 * the mode-sum scheme as Barack and Sago use it (arXiv:1002.2386), and holds as it is for modes of tensor harmonics.
 */
export function regularisation(orbit: BoundOrbit, { r, fourVelocity: u }: OrbitState): Record<Quantity, number> {
  const { energy: E, angularMomentum: L } = orbit;
  const f = 1 - 2 / r;
  const S = r * r + L * L;
  const { K, KLessE } = elliptic((L * L) / S);
  const ellipticE = K - KLessE;
  const b_t = (E * u.r * r * (K - 2 * ellipticE)) / (Math.PI * S ** 1.5);
  const b_r = (r * ((u.r ** 2 - 2 * E * E) * K + (u.r ** 2 + E * E) * ellipticE)) / (Math.PI * f * S ** 1.5);
  const b_phi = (r * u.r * KLessE) / (Math.PI * L * Math.sqrt(S));
  const b_u = b_t * u.t + b_r * u.r + b_phi * u.phi;
  return {
    h_uu: (4 * K) / (Math.PI * Math.sqrt(S)),
    Ft: -b_t / f + u.t * b_u,
    Fr: f * b_r + u.r * b_u,
    Fphi: b_phi / (r * r) + u.phi * b_u,
  };
}

/**
 * The jump of one mode across the particle, outer less inner. The perturbation is continuous, so only
 * $\Delta = [\partial_r p_{\alpha\beta}]\,u^\alpha u^\beta$ remains, and $[F_\alpha] = (-\dot r, 1, 0)\,\Delta/2$.
 * The jump of $\partial_r p_{\alpha\beta}$ is the mode's share of $-16\pi E\,(u_\alpha u_\beta + g_{\alpha\beta}/2)/(f\,(r^2 + L^2))$.
 */
export function jumpOf(orbit: BoundOrbit, l: number, m: number, { r, drdt }: OrbitState): Record<Quantity, number> {
  const { energy: E, angularMomentum: L } = orbit;
  const { value: Y, dTheta: dY } = equatorialHarmonic(l, m);
  const bigLambda = l * (l + 1);
  const f = 1 - 2 / r;
  // u_φ u^φ. The rest of u_α u^α = -1 comes from t and r.
  const v2 = (L * L) / (r * r);
  const scalar = ((1 + v2) * (0.5 + v2) + (v2 * (1 + v2)) / 2) * Y * Y;
  const vector = l < 1 ? 0 : (-2 * v2 * (1 + v2) * (m * m * Y * Y + dY * dY)) / bigLambda;
  const tensor =
    l < 2
      ? 0
      : (2 * v2 * v2 * ((bigLambda / 2 - m * m) ** 2 * Y * Y + m * m * dY * dY)) / (bigLambda * (bigLambda - 2));
  const delta = (-16 * Math.PI * E * (scalar + vector + tensor)) / (f * (r * r + L * L));
  return { h_uu: 0, Ft: (drdt * delta) / (2 * f), Fr: (f * delta) / 2, Fphi: 0 };
}
