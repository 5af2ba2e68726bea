import { requireMultipole, requireTolerance } from "@emri/cascade/internal";
import { InputError } from "@emri/math";
import { quote, requireOptions } from "@emri/math/internal";

/** How far a sum over multipoles has come. */
export interface RadiationProgress {
  /** The multipole that has just been solved. */
  readonly l: number;
  /** The last multipole, as far as it can be foreseen. */
  readonly lMax: number;
}

/** How much of an orbit's radiation to sum, and how well. */
export interface RadiationOptions {
  /**
   * The error allowed, relative to each flux or to the peak of the strain; from 1e-15 to 0.1.
   * @defaultValue 1e-10
   */
  readonly tolerance?: number | undefined;
  /**
   * The last multipole, from 2 to 100. It defines the sum that is wanted, so higher $l$ are no error.
   * @defaultValue as many as the tolerance needs, with the rest counted as error
   */
  readonly lMax?: number | undefined;
  /** Called after each multipole. */
  readonly onProgress?: ((progress: RadiationProgress) => void) | undefined;
}

/** {@link RadiationOptions} that have been checked, with their defaults. */
export interface RadiationSettings extends RadiationOptions {
  readonly tolerance: number;
}

export function radiationSettings(options: RadiationOptions): RadiationSettings {
  requireOptions("the options", options, ["tolerance", "lMax", "onProgress"]);
  const { tolerance, lMax, onProgress } = options;
  if (onProgress !== undefined && typeof onProgress !== "function") {
    throw new InputError(`onProgress must be a function, but is ${quote(onProgress)}`);
  }
  return {
    tolerance: requireTolerance(tolerance),
    lMax: lMax === undefined ? undefined : requireMultipole("lMax", lMax),
    onProgress,
  };
}
