import { type BoundOrbit, boundOrbit } from "@emri/geodesic";
import { requireOrbit } from "@emri/geodesic/internal";
import { forecast } from "../radiation/forecast.ts";
import type { Sides } from "../radiation/measure.ts";
import { type Plan, runPlan } from "../radiation/plan.ts";
import { type RadiationOptions, type RadiationSettings, radiationSettings } from "../radiation/radiation-settings.ts";
import { explainMiss, limitOf, sumShells } from "../radiation/sum-shells.ts";
import { type Evolution, evolution } from "./evolution.ts";
import { type Flux, fluxMeasure, type ModeFlux, modeFluxes, totalFlux } from "./mode-fluxes.ts";

/** The error allowed in the first look at the quadrupole, which sets the scale of all other errors. */
export const PILOT_TOLERANCE = 1e-2;
/** The sidebands that drive $e$ are of order $e$, and so lose digits. Below this, $de/dt$ is scaled from here. */
const REFERENCE_ECCENTRICITY = 3e-6;
/** Below this part of that, $e$ changes the fluxes by less than their rounding, and the circular orbit serves. */
const CIRCULAR_BELOW = 1e-4;

/** The fluxes of an orbit, summed over $l$, $m$ and $n$. */
export interface Fluxes extends Flux {
  /** The last multipole summed. */
  readonly lMax: number;
  /** The error allowed in each of the four fluxes, relative to it. */
  readonly tolerance: number;
  /** An estimate from above of the largest relative error of the four, with all that was left out. */
  readonly error: number;
  /** Whether `error` is within `tolerance`. */
  readonly converged: boolean;
  /** If it is not: by how much it misses, why, and which tolerance would be met. */
  readonly warning: string | undefined;
  /** The drift of $p$ and $e$. An unstable circular orbit has none. */
  readonly evolution: Evolution | undefined;
  /** Every mode with $m \ge 0$ up to `lMax`, by $l$ and then $m$. Each is solved only as well as the totals need. */
  readonly modes: readonly ModeFlux[];
}

/** $\dot E - \Omega_\phi \dot L$ is of order $e^2$ and converges more slowly than the fluxes. Its rounding is of order $e$. */
function radialShare(e: number, tolerance: number): number {
  return Math.min(1, Math.max(30 * e * e, (1e-12 * e) / tolerance));
}

/** The fluxes to within a small factor: those of a wide circular orbit at periapsis, for the time spent there. */
export function roughFlux({ rMin, e }: BoundOrbit): Flux {
  const energy = 6.4 * rMin ** -5 * (1 - e) ** 1.5;
  const momentum = energy * rMin ** 1.5;
  return {
    energy: { infinity: energy, horizon: energy * rMin ** -4 },
    angularMomentum: { infinity: momentum, horizon: momentum * rMin ** -4 },
  };
}

/** Sums the fluxes, and $\dot E - \Omega_\phi \dot L$ as well as an orbit of eccentricity `drivenAs` needs it. */
function* sumFluxes(orbit: BoundOrbit, settings: RadiationSettings, drivenAs: number): Plan<Fluxes> {
  const { p, e, omegaR, stable } = orbit;
  const { tolerance } = settings;
  const pilot = { p, e, l: 2, measure: fluxMeasure(roughFlux(orbit), 1), allowed: PILOT_TOLERANCE };
  const [quadrupole] = yield { tasks: [pilot], lMax: forecast(orbit, 2, settings) };
  const measure = fluxMeasure(
    totalFlux(modeFluxes(orbit, quadrupole, pilot.measure)),
    radialShare(drivenAs, tolerance),
  );
  const radiation = yield* sumShells(orbit, measure, settings);
  const modes = radiation.shells.flatMap((shell) => modeFluxes(orbit, shell, measure));
  const { energy, angularMomentum } = totalFlux(modes);
  const relative = ([outer, inner]: Sides): number =>
    Math.max(
      outer * Math.max(measure.energy[0] / energy.infinity, measure.angularMomentum[0] / angularMomentum.infinity),
      inner * Math.max(measure.energy[1] / energy.horizon, measure.angularMomentum[1] / angularMomentum.horizon),
    );
  const error = relative(radiation.error);
  const warning = explainMiss(error, tolerance, limitOf(radiation));

  const momentum = angularMomentum.infinity + angularMomentum.horizon;
  const radial = { value: 0, error: e === 0 ? 0 : measure.radial * (radiation.error[0] + radiation.error[1]) };
  for (const { harmonics } of modes) {
    for (const { n, omega, energy } of harmonics)
      radial.value += (n * omegaR * (energy.infinity + energy.horizon)) / omega;
  }
  return {
    energy,
    angularMomentum,
    lMax: radiation.shells.length + 1,
    tolerance,
    error,
    converged: warning === undefined,
    warning,
    evolution: stable ? evolution(orbit, { value: momentum, error: error * momentum }, radial) : undefined,
    modes: modes.map((mode) => ({ ...mode, error: relative(mode.error) })),
  };
}

/** The work of {@link fluxes}, as tasks that can be shared among threads. */
export function* fluxPlan(orbit: BoundOrbit, options: RadiationOptions): Plan<Fluxes> {
  const { p, e } = requireOrbit(orbit);
  const settings = radiationSettings(options);
  const reference = REFERENCE_ECCENTRICITY * Math.min(1, p - 6);
  if (e === 0) return yield* sumFluxes(orbit, settings, 1);
  if (e >= reference) return yield* sumFluxes(orbit, settings, e);
  const own = yield* sumFluxes(e < CIRCULAR_BELOW * reference ? boundOrbit({ p, e: 0 }) : orbit, settings, 1);
  const nearby = yield* sumFluxes(boundOrbit({ p, e: reference }), settings, reference);
  if (own.evolution === undefined || nearby.evolution === undefined) return own;
  const { dedt, error } = nearby.evolution;
  // The next term of de/dt in e is smaller by about the square of e/(p - 6).
  const dedtError = error.dedt + 30 * REFERENCE_ECCENTRICITY ** 2 * Math.abs(dedt);
  const errors = { dpdt: own.evolution.error.dpdt, dedt: dedtError * (e / reference) };
  return { ...own, evolution: { dpdt: own.evolution.dpdt, dedt: dedt * (e / reference), error: errors } };
}

/**
 * The energy and angular momentum that an orbit radiates to infinity and into the horizon, averaged over time, and the
 * drift of $p$ and $e$ that they cause. The tolerance holds for each of the four fluxes.
 *
 * @throws InputError for an option out of range, or a sum that needs more multipoles or harmonics than the limits.
 *
 * @example
 * ```ts
 * fluxes(boundOrbit({ p: 10, e: 0.5 })).energy.infinity; // 9.273350116e-5
 * ```
 */
export function fluxes(orbit: BoundOrbit, options: RadiationOptions = {}): Fluxes {
  return runPlan(orbit, fluxPlan(orbit, options), options);
}
