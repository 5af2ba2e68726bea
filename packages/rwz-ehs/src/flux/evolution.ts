import type { BoundOrbit } from "@emri/geodesic";
import { halfOrbitNodes } from "@emri/geodesic/internal";

/** The limit on the nodes of the one time average that is needed. */
const MAX_NODES = 2 ** 14;

/**
 * The adiabatic drift of the orbital elements, from the balance of energy and angular momentum, horizon included.
 * The rates are per unit mass ratio $\mu/M$, with $t$ in units of $M$.
 */
export interface Evolution {
  /** $dp/dt$. */
  readonly dpdt: number;
  /** $de/dt$, which vanishes in proportion to $e$. */
  readonly dedt: number;
  /** Estimates from above of their absolute errors. */
  readonly error: { readonly dpdt: number; readonly dedt: number };
}

/** A number with a bound on its error. */
interface Estimate {
  readonly value: number;
  readonly error: number;
}

/** $\Omega_r\,\partial J_r/\partial p$ at fixed $e$, for the radial action $J_r = \oint u_r\,dr/2\pi$. It is of order $e^2$. */
function actionSlope(orbit: BoundOrbit): Estimate {
  const { p, e, energy, rMin } = orbit;
  const average = (count: number): number => {
    const { r, drdt, weight } = halfOrbitNodes(orbit, count);
    return r.reduce((sum, radius, j) => {
      const f = 1 - 2 / radius;
      const whirl = p - 6 - 2 * e + (2 * p * (radius - rMin)) / (radius * rMin);
      const logSlope = 1.5 / p + 0.5 / whirl - 0.5 / (p - 3 - e * e) - 1 / (p * f);
      return sum + weight[j] * energy * (drdt[j] / f) ** 2 * logSlope;
    }, 0);
  };
  let value = average(12);
  let error = Infinity;
  for (let count = 24; count <= MAX_NODES && error > 1e-13 * Math.abs(value); count *= 2) {
    const finer = average(count);
    error = Math.abs(finer - value);
    value = finer;
  }
  return { value, error };
}

/**
 * The drift of a stable orbit, from its total fluxes $\dot L$ and $\Omega_r\dot J_r = \dot E - \Omega_\phi\dot L$.
 * The second is summed over harmonics in its own right, as $n\Omega_r\dot E/\omega$, so nothing cancels as $e \to 0$.
 */
export function evolution(orbit: BoundOrbit, momentum: Estimate, radial: Estimate): Evolution {
  const { p, e, energy, angularMomentum, omegaPhi } = orbit;
  const s = p - 3 - e * e;
  // Derivatives by p and by x = e², of L, of E and of the radial action times its frequency.
  const lByP = (angularMomentum * (p - 6 - 2 * e * e)) / (2 * p * s);
  const lByX = angularMomentum / (2 * s);
  const eByX = (p - 4) ** 2 / (2 * energy * p * s * s);
  const jByX = { value: eByX - omegaPhi * lByX, error: 8 * Number.EPSILON * eByX };
  const jByP = actionSlope(orbit);
  const gap = p - 6 - 2 * e;
  const jacobian = (angularMomentum * gap * (p - 6 + 2 * e)) / (4 * energy * (p * s) ** 2);
  const combine = (onRadial: number, onMomentum: Estimate): Estimate => {
    const [first, second] = [onRadial * radial.value, onMomentum.value * momentum.value];
    const rounding = Number.EPSILON * (16 + 8 / gap) * (Math.abs(first) + Math.abs(second));
    const error =
      onRadial * radial.error + Math.abs(onMomentum.value) * momentum.error + onMomentum.error * momentum.value;
    return { value: (first - second) / jacobian, error: (error + rounding) / jacobian };
  };
  const dp = combine(lByX, jByX);
  const dx = combine(lByP, jByP);
  return {
    dpdt: dp.value,
    dedt: e === 0 ? 0 : -dx.value / (2 * e),
    error: { dpdt: dp.error, dedt: e === 0 ? 0 : dx.error / (2 * e) },
  };
}
