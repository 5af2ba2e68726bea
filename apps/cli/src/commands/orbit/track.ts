import type { BoundOrbit, OrbitState } from "@emri/geodesic";
import type { Curve } from "@emri/plots";

/** The length of a step, as a part of the radius. */
const STEP = 0.03;
/** About 25 turns, beyond which the track only fills its ring. */
const MAX_STEPS = 6000;

/** The states from `start` to `stop`, or as far as the steps reach. They are close wherever the track bends. */
export function track(orbit: BoundOrbit, start: number, stop: number): (OrbitState & { t: number })[] {
  let last = { ...orbit.at(start), t: start };
  const states = [last];
  while (last.t < stop && states.length < MAX_STEPS) {
    const { r, drdt, dphidt } = last;
    // Near a distant apoapsis the particle is slow but falls soon, so the Kepler time also bounds the step.
    const t = Math.min(last.t + STEP / Math.max(Math.hypot(dphidt, drdt / r), r ** -1.5), stop);
    last = { ...orbit.at(t), t };
    states.push(last);
  }
  return states;
}

/** Places in the orbit's plane, as the points of a curve. */
export function inPlane(states: readonly Pick<OrbitState, "r" | "phi">[]): Pick<Curve, "x" | "y"> {
  return { x: states.map(({ r, phi }) => r * Math.cos(phi)), y: states.map(({ r, phi }) => r * Math.sin(phi)) };
}

/** The circle of the horizon. */
export const HORIZON: Pick<Curve, "x" | "y"> = inPlane(
  Array.from({ length: 61 }, (_, k) => ({ r: 2, phi: (k * Math.PI) / 30 })),
);
