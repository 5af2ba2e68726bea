import type { BoundOrbit } from "@emri/geodesic";
import { fluxes } from "@emri/rwz-ehs";
import type { ForcePoint, Rates, SelfForce } from "@emri/self-force";
import { range } from "d3-array";

/** The force at an anomaly, from any source. */
export type KnownPoint = Pick<ForcePoint, "chi" | "error" | "h_uu" | "conservative" | "dissipative">;

export const RATES: readonly (keyof Rates)[] = ["energyRate", "angularMomentumRate"];

/** A force round its orbit: at the turning points, and between those at which its sum was judged. */
export function pointsOf(force: SelfForce): ForcePoint[] {
  return range(70).map((k) => force.atAnomaly((Math.PI * k) / 35));
}

/** The largest difference of a force from a point, whole or in either part, in the measure of `ForcePoint.error`. */
export function distanceAt(force: SelfForce, { chi, h_uu, conservative, dissipative }: KnownPoint): number {
  const ours = force.atAnomaly(chi);
  const differences = (["t", "r", "phi"] as const).flatMap((name) =>
    [
      ours.conservative[name] - conservative[name],
      ours.dissipative[name] - dissipative[name],
      ours.force[name] - conservative[name] - dissipative[name],
    ].map((difference) => Math.abs(difference) * (name === "phi" ? ours.r : 1)),
  );
  return Math.max(Math.abs(ours.h_uu - h_uu) / ours.r, ...differences);
}

/** The largest distance from some points, over the sum of both errors. */
export function misfit(force: SelfForce, points: readonly KnownPoint[]): number {
  return Math.max(...points.map((point) => distanceAt(force, point) / (force.error + point.error)));
}

/** The largest $|u_\alpha F^\alpha|$, whole or in either part, over the error of the force. */
export function alongVelocity(orbit: BoundOrbit, force: SelfForce): number {
  const products = pointsOf(force).flatMap((point) => {
    const u_r = orbit.atAnomaly(point.chi).fourVelocity.r / (1 - 2 / point.r);
    return [point.force, point.conservative, point.dissipative].map(({ t, r, phi }) =>
      Math.abs(-orbit.energy * t + u_r * r + orbit.angularMomentum * phi),
    );
  });
  return Math.max(...products) / force.error;
}

/** How far the mean rates are from minus the fluxes: relative to those, and over the sum of both errors. */
export function imbalance(orbit: BoundOrbit, force: SelfForce): { relative: number; overErrors: number } {
  const { energy, angularMomentum, error } = fluxes(orbit, { tolerance: Math.max(1e-12, force.tolerance / 1000) });
  const totals = [energy, angularMomentum].map(({ infinity, horizon }) => infinity + horizon);
  const gaps = RATES.map((name, k) => Math.abs(force.average[name] + totals[k]));
  return {
    relative: Math.max(...gaps.map((gap, k) => gap / totals[k])),
    overErrors: Math.max(...gaps.map((gap, k) => gap / (force.averageError[RATES[k]] + error * totals[k]))),
  };
}
