import { MAX_HARMONIC, MAX_L, spectrumShape } from "@emri/cascade/internal";
import type { BoundOrbit } from "@emri/geodesic";
import { InputError } from "@emri/math";
import type { RadiationSettings } from "./radiation-settings.ts";

/** The rough ratio of the fluxes in neighbouring multipoles: a fit in the speed at periapsis, and 1 at that of light. */
function fluxRatio({ angularMomentum, energy, rMin }: BoundOrbit): number {
  const speedSquared = (1 - 2 / rMin) * (angularMomentum / (energy * rMin)) ** 2;
  return speedSquared * (1 + 0.6 * (1 - speedSquared) ** 3);
}

/**
 * Foresees the last multipole of a sum of wave amplitudes to the given `power`.
 *
 * @throws InputError at once for a sum that would reach a limit only after long work.
 */
export function forecast(orbit: BoundOrbit, power: number, { tolerance, lMax }: RadiationSettings): number {
  const ratio = fluxRatio(orbit) ** (power / 2);
  const last = lMax ?? 3 + Math.ceil(Math.log(tolerance * (1 - ratio)) / Math.log(ratio));
  const depth = -Math.log(tolerance) / power;
  // A fit from below: far from the black hole, the horizon's share of even the quadrupole peaks at a high frequency.
  const quadrupole = (6.2 + 0.8 * depth) * (1 - 2 / orbit.rMin) ** 1.5;
  const harmonics = spectrumShape(orbit, 1).spread * Math.max(last + depth, quadrupole);
  const refuse = (need: string, remedy: string): never => {
    const orLowerL = last > 2 ? ", or ask for a lower l" : "";
    throw new InputError(
      `p = ${orbit.p}, e = ${orbit.e} at a tolerance of ${tolerance} needs ${need}; ${remedy} the tolerance${orLowerL}`,
    );
  };
  const about = (value: number): number => Number(value.toPrecision(2));
  if (last > MAX_L) refuse(`multipoles up to about l = ${about(last)}, but the limit is ${MAX_L}`, "raise");
  if (harmonics > MAX_HARMONIC) {
    refuse(`harmonics up to about |n| = ${about(harmonics)}, but the limit is ${MAX_HARMONIC}`, "lower e or raise");
  }
  return last;
}
