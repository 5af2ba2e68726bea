import type { BoundOrbit } from "@emri/geodesic";
import { fromPeriapsis, roundedSpan } from "@emri/geodesic/internal";
import { abs, type Complex } from "@emri/math";
import { type Estimate, estimate } from "./estimate.ts";
import { differentiate, stencil } from "./stencil.ts";

/** A short stretch of the orbit about one time. */
export interface Worldline {
  /** The nodes of a stencil in time. */
  readonly times: readonly number[];
  /** A quantity that moves with the particle, with the error that the rounding of its phase leaves. */
  rounded(value: Complex): Estimate;
  /** The derivative along the orbit, at the centre, of a quantity given at the `times`. */
  slope(values: readonly Complex[]): Estimate;
}

/** The stretch about `t` that resolves a quantity which turns as $e^{-im\phi_p}$. */
export function worldline(orbit: BoundOrbit, m: number, t: number): Worldline {
  const rate = (Math.abs(m) + 4) * fromPeriapsis(orbit).at(0).dphidt;
  // A time is uncertain by its last digit, and so is the mean anomaly that it is reduced to.
  const rounding =
    2 * Number.EPSILON * rate * (roundedSpan(orbit, t) + orbit.e * orbit.radialPeriod + orbit.azimuthalPeriod);
  const rounded = (value: Complex): Estimate => estimate(value, rounding * abs(value));
  return { times: stencil(t, 1 / rate), rounded, slope: (values) => differentiate(values.map(rounded), 1 / rate, 1) };
}
