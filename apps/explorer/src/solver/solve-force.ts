import { boundOrbit } from "@emri/geodesic";
import { type SumProgress, selfForce } from "@emri/self-force";
import type { Force, ForceSettings } from "./messages.ts";

const STEPS = 360;

/** The self-force at even steps of the anomaly, from one periapsis to the next. */
export function solveForce(settings: ForceSettings, onProgress: (progress: SumProgress) => void): Force {
  const { p, e, tolerance } = settings;
  const force = selfForce(boundOrbit({ p, e }), { tolerance, onProgress });
  const points = Array.from({ length: STEPS + 1 }, (_, k) => force.atAnomaly((2 * Math.PI * k) / STEPS));
  const { average, averageError, lMax, peak, error, warning } = force;
  return { settings, points, average, averageError, lMax, peak, error, warning };
}
