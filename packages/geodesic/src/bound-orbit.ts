import { InputError } from "@emri/math";
import { quote } from "@emri/math/internal";
import { orbitConstants } from "./orbit-constants.ts";
import { orbitElements } from "./orbit-elements.ts";
import { Trajectory } from "./trajectory.ts";
import type { BoundOrbit, OrbitParameters } from "./types.ts";

const trajectories = new WeakMap<object, Trajectory>();

/**
 * The bound geodesic with the given elements `{ p, e }`, turning points `{ rMin, rMax }` or constants of motion
 * `{ energy, angularMomentum }`.
 *
 * An eccentric orbit needs $e < 1$ and $6 + 2e < p \le 10^8$; a $p$ within one ulp of the separatrix counts as on it.
 * A circular orbit needs $3 < p \le 10^8$. An energy within $10^{-15}$ of that of the stable circular orbit gives
 * $e = 0$. An unstable circular orbit shares its $E$ and $L$ with a separatrix orbit, so it must be given by its radius.
 *
 * The other pairs are first converted to $(p, e)$, and all else follows from those two doubles. So
 * `boundOrbit({ p: orbit.p, e: orbit.e })` reproduces `orbit` bit for bit, and the pair that was given comes back
 * changed by the rounding of $p$ and $e$.
 *
 * @throws InputError if the parameters name no such orbit.
 *
 * @example
 * ```ts
 * const orbit = boundOrbit({ p: 10, e: 0.5 });
 * orbit.at(orbit.radialPeriod / 2).r; // 20
 * ```
 */
export function boundOrbit(parameters: OrbitParameters): BoundOrbit {
  const { p, e } = orbitElements(parameters);
  const precise = orbitConstants(p, e);
  const trajectory = new Trajectory(precise);
  const orbit: BoundOrbit = Object.freeze({
    ...precise.constants,
    at: (t: number) => trajectory.at(t),
    atAnomaly: (chi: number) => trajectory.atAnomaly(chi),
  });
  trajectories.set(orbit, trajectory);
  return orbit;
}

/** The trajectory behind an orbit. Throws an `InputError` unless {@link boundOrbit} made the value. */
export function trajectoryOf(orbit: unknown): Trajectory {
  const trajectory = trajectories.get(orbit as object);
  if (trajectory !== undefined) return trajectory;
  throw new InputError(`orbit must be made by boundOrbit, as in boundOrbit({ p: 10, e: 0.5 }), but is ${quote(orbit)}`);
}

/** Returns `value` if {@link boundOrbit} made it, and throws an `InputError` otherwise. */
export function requireOrbit(value: unknown): BoundOrbit {
  trajectoryOf(value);
  return value as BoundOrbit;
}
