import type { BoundOrbit } from "@emri/geodesic";
import { abs, type Complex, subtract } from "@emri/math";
import type { Field } from "@emri/rwz-ehs";
import { range } from "d3-array";

/** Times round an orbit, even in the anomaly. They miss the turning points, where $[\partial_r h_r]$ vanishes. */
export function orbitTimes(orbit: BoundOrbit, count: number): number[] {
  return range(count).map((k) => orbit.atAnomaly((2 * Math.PI * (k + 0.5)) / count).t);
}

/** A mode at the particle, at one time. */
export interface Crossing<Name> {
  /** The outer limit less the inner one. */
  jump(name: Name): Complex;
  /** The modulus of the outer limit. */
  size(name: Name): number;
}

/** A field at the particle, at time `t`. */
export function crossing<Name extends string>(field: Field<Name>, t: number): Crossing<Name> {
  const { inner, outer } = field.atParticle(t);
  return { jump: (name) => subtract(outer[name], inner[name]), size: (name) => abs(outer[name]) };
}
