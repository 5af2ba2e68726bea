import { InputError } from "@emri/math";
import { quote, requireNumber } from "@emri/math/internal";
import { orbitConstants } from "./orbit-constants.ts";
import { orbitElements } from "./orbit-elements.ts";
import { MAX_PHASE, Trajectory } from "./trajectory.ts";
import type { BoundOrbit, OrbitParameters } from "./types.ts";

const trajectories = new WeakMap<object, Trajectory>();

/**
 * The bound geodesic with the given elements `{ p, e }`, turning points `{ rMin, rMax }`, constants of motion
 * `{ energy, angularMomentum }` or frequencies `{ omegaR, omegaPhi }`. At $t = 0$ it has $\chi$ = `chi0` and
 * $\phi$ = `phi0`, which are 0 by default.
 *
 * An eccentric orbit needs $e < 1$ and $6 + 2e < p \le 10^8$; a $p$ within one ulp of the separatrix counts as on it.
 * A circular orbit needs $3 < p \le 10^8$. An energy within $10^{-15}$ of that of the stable circular orbit gives
 * $e = 0$. An unstable circular orbit shares its $E$ and $L$ with a separatrix orbit, so it must be given by its radius.
 *
 * Near the separatrix two orbits can share their frequencies. The error then gives both, and `branch` chooses one.
 *
 * The other pairs are first converted to $(p, e)$, and all else follows from those two doubles. So
 * `boundOrbit({ p, e, chi0, phi0 })` reproduces an orbit bit for bit, and the pair that was given comes back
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
  const [chi0, phi0] = (["chi0", "phi0"] as const).map(
    (name) =>
      requireNumber(name, parameters[name] === undefined ? 0 : parameters[name], { min: -MAX_PHASE, max: MAX_PHASE }) +
      0,
  );
  const trajectory = new Trajectory(precise, chi0, phi0);
  const orbit: BoundOrbit = Object.freeze({
    ...precise.constants,
    chi0,
    phi0,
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
