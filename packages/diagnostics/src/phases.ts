import type { BoundOrbit } from "@emri/geodesic";
import { earlyTime } from "@emri/geodesic/internal";
import type { Grid } from "@emri/rwz-ehs";

/** Times round the first orbit, even in the anomaly. An odd `count` has no two that mirror each other. */
export function phases(orbit: BoundOrbit, count: number, offset = 0): number[] {
  return Array.from({ length: count }, (_, k) => earlyTime(orbit, (2 * Math.PI * (k + offset)) / count));
}

/** Radii from near the horizon, through the libration region, to well outside it. */
export function surveyRadii({ rMin, rMax }: BoundOrbit): number[] {
  return [2.001, (2 + rMin) / 2, rMin, Math.sqrt(rMin * rMax), rMax, 2 * rMax, 30 * rMax];
}

/** Those radii and both sides of the particle, round an orbit. */
export function surveyGrid(orbit: BoundOrbit): Grid {
  return { t: phases(orbit, 12), r: surveyRadii(orbit), atParticle: true };
}
