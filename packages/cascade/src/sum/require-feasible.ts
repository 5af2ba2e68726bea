import type { BoundOrbit } from "@emri/geodesic";
import { InputError } from "@emri/math";
import { plainLoss } from "../quadrature/windows.ts";
import type { ModeSettings } from "./mode-settings.ts";
import { MAX_HARMONIC } from "./spectrum.ts";
import { spectrumShape } from "./tail.ts";

/** The most e-folds that a solution may grow by across the libration region, for its variance to fit a double: a quarter of 709. */
const MAX_GROWTH = 170;

/** Refuses at once a mode that would reach a limit only after minutes of work. Any lower l passes if this one does. */
export function requireFeasible(orbit: BoundOrbit, { l, m, tolerance }: ModeSettings): void {
  // A rough count that only serves to refuse early. The sum itself reports what it leaves out at the limit.
  const needed = spectrumShape(orbit, m).spread * (1.5 * l - 1.2 * Math.log(tolerance));
  if (needed > MAX_HARMONIC) {
    throw new InputError(
      `l = ${l}, m = ${m} at p = ${orbit.p}, e = ${orbit.e} needs harmonics up to about ` +
        `|n| = ${100 * Math.ceil(needed / 100)}, but the limit is ${MAX_HARMONIC}; lower e or l, or raise the tolerance`,
    );
  }
  const growth = plainLoss(orbit, l);
  if (growth > MAX_GROWTH) {
    const most = Math.floor((l * MAX_GROWTH) / growth);
    throw new InputError(
      `l = ${l} is too high for p = ${orbit.p}, e = ${orbit.e}, whose radial solutions fit a double only up to l = ${most}`,
    );
  }
}
