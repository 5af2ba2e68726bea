import type { ModeSettings } from "@emri/cascade/internal";
import type { BoundOrbit } from "@emri/geodesic";
import { InputError } from "@emri/math";
import { shapeOf, windowsOf } from "./solve-spectrum.ts";

/** The most work that a mode may need, in seconds of one core. */
const MAX_SECONDS = 180;
/** The most e-foldings that a solution may grow by across the libration region, for the square of its error to fit a double. */
const MAX_GROWTH = 170;

/** A rough count of the seconds that a mode takes, fitted to measured runs. It serves only to refuse early. */
function secondsFor(orbit: BoundOrbit, { l, m, tolerance, windows }: ModeSettings): number {
  const { peak, spread } = shapeOf(orbit, m);
  const split = windowsOf(orbit, l, m, windows);
  const zones = split.radii.length - 1;
  const digits = -Math.log(Math.max(tolerance, 1e-14));
  const sharpness = split.edges.length > 2 ? 0.8 * zones : 0;
  const harmonics = orbit.e === 0 ? 1 : 10 + Math.abs(peak) + digits * (1.3 * spread + sharpness);
  const steps = 50 + (l + 2) ** 2 / 8 + 2 * Math.log(orbit.p) * Math.max(2, l / 3);
  const nodes = 30 + harmonics;
  return ((l + m) % 2 === 0 ? 1 : 0.35) * harmonics * (3e-4 * steps + 7e-5 * nodes * (1 + sharpness / 5));
}

/** Refuses at once a mode that is out of the direct solve's range, or that would take it more than a few minutes. */
export function requireDirect(orbit: BoundOrbit, settings: ModeSettings): void {
  const { l, m } = settings;
  const { p, e, rMin, rMax } = orbit;
  const seconds = (l + 2) * Math.log(rMax / rMin) > MAX_GROWTH ? Infinity : secondsFor(orbit, settings);
  if (seconds <= MAX_SECONDS) return;
  const time = seconds < 1e5 ? `about ${Math.ceil(seconds / 60)} minutes` : "more than a day";
  throw new InputError(
    `the direct method would take ${time} for l = ${l}, m = ${m} at p = ${p}, e = ${e}, but its limit is ` +
      `${MAX_SECONDS / 60} minutes; lower e or l, raise the tolerance, or use the method pa`,
  );
}
