import { InputError } from "@emri/math";
import { requireNumber, requireOptions } from "@emri/math/internal";

/** The nominal $GM_\odot$ (IAU 2015) in m³/s², the speed of light in m/s, and the megaparsec in metres. */
const SOLAR_MASS_PARAMETER = 1.3271244e20;
const LIGHT_SPEED = 299_792_458;
const MEGAPARSEC = (1e6 * 149_597_870_700 * 648_000) / Math.PI;

const RANGE = { min: 1e-30, max: 1e30 };

/** A real binary. For one at redshift $z$, give the masses times $1 + z$ and the luminosity distance. */
export interface PhysicalSystem {
  /** The mass $M$ of the black hole, in solar masses. */
  readonly mass: number;
  /** The mass $\mu \le M$ of the particle, in solar masses. */
  readonly particleMass: number;
  /** The distance, in megaparsecs. */
  readonly distance: number;
}

/** The factors from the units of this package to physical ones. */
export interface PhysicalUnits {
  /** $GM/c^3$: a time times this is in seconds. */
  readonly seconds: number;
  /** $G\mu/(c^2 r)$: $r h/\mu$ times this is the strain. */
  readonly strain: number;
}

/**
 * The units of time and strain of a real binary.
 *
 * @throws InputError for a value outside 1e-30 to 1e30, or a particle that is heavier than the black hole.
 */
export function physicalUnits(system: PhysicalSystem): PhysicalUnits {
  requireOptions("the system", system, ["mass", "particleMass", "distance"]);
  const mass = requireNumber("mass", system.mass, RANGE);
  const particleMass = requireNumber("particleMass", system.particleMass, RANGE);
  const distance = requireNumber("distance", system.distance, RANGE);
  if (particleMass > mass) {
    throw new InputError(`the particle's mass must be at most the black hole's, ${mass}, but is ${particleMass}`);
  }
  const solarLength = SOLAR_MASS_PARAMETER / LIGHT_SPEED ** 2;
  return {
    seconds: (mass * solarLength) / LIGHT_SPEED,
    strain: (particleMass * solarLength) / (distance * MEGAPARSEC),
  };
}
