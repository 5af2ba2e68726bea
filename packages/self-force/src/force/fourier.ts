import type { BoundOrbit, OrbitState } from "@emri/geodesic";
import { ConvergenceError } from "@emri/math";

/** A function of the anomaly: $\sum_k (\text{cos}_k \cos k\chi + \text{sin}_k \sin k\chi)$, from $k = 0$. */
export interface FourierSeries {
  /** The coefficients of the cosines. */
  readonly cos: readonly number[];
  /** The coefficients of the sines. The first is 0. */
  readonly sin: readonly number[];
}

export const NOTHING: FourierSeries = { cos: [], sin: [] };

/** The anomalies at which a series with `terms` terms is sampled: from periapsis to apoapsis, and each with its negative. */
export function anomalies(terms: number): number[] {
  return Array.from({ length: terms }, (_, j) => (Math.PI * (j + 0.5)) / terms).flatMap((chi) => [chi, -chi]);
}

/** The series through values at the {@link anomalies}. */
export function interpolate(values: readonly number[]): FourierSeries {
  const terms = values.length / 2;
  const table = Array.from({ length: 4 * terms }, (_, j) => Math.cos((Math.PI * j) / (2 * terms)));
  const transform = (sign: number, shift: number): number[] =>
    Array.from({ length: terms }, (_, k) => {
      let sum = 0;
      for (let j = 0; j < terms; j++) {
        sum += (values[2 * j] + sign * values[2 * j + 1]) * table[(k * (2 * j + 1) + shift) % (4 * terms)];
      }
      return k > 0 ? sum / terms : Math.max(0, sign) * (sum / (2 * terms));
    });
  return { cos: transform(1, 0), sin: transform(-1, 3 * terms) };
}

/** A series at an anomaly. */
export function evaluate({ cos, sin }: FourierSeries, chi: number): number {
  // Reducing the angle through its sine and cosine keeps the rounding of k χ small after many orbits.
  const angle = Math.atan2(Math.sin(chi), Math.cos(chi));
  let sum = 0;
  for (let k = cos.length - 1; k >= 0; k--) sum += cos[k] * Math.cos(k * angle);
  for (let k = sin.length - 1; k > 0; k--) sum += sin[k] * Math.sin(k * angle);
  return sum;
}

/** The sum of series, each times its weight. */
export function combine(
  series: readonly FourierSeries[],
  weight: (index: number) => number | undefined = () => 1,
): FourierSeries {
  const part = (name: keyof FourierSeries): number[] => {
    const sum = new Array<number>(Math.max(0, ...series.map((each) => each[name].length))).fill(0);
    series.forEach((each, index) => {
      const factor = weight(index) ?? 0;
      for (let k = 0; k < each[name].length; k++) sum[k] += factor * each[name][k];
    });
    return sum;
  };
  return { cos: part("cos"), sin: part("sin") };
}

/** The even or the odd part of a series. */
export function partOf(series: FourierSeries, name: keyof FourierSeries): FourierSeries {
  return { ...NOTHING, [name]: series[name] };
}

/** A bound on the modulus of the terms of a series from number `first` on. */
export function boundOf({ cos, sin }: FourierSeries, first = 0): number {
  return [...cos.slice(first), ...sin.slice(first)].reduce((sum, term) => sum + Math.abs(term), 0);
}

/** The most terms of a series. The paper's orbit needs about 100, and one that is 1e-3 from the separatrix 1000. */
export const MAX_TERMS = 2048;

/** The particle at the {@link anomalies}. A circular orbit has one term, and stays at $\chi = 0$. */
export function statesAt(orbit: BoundOrbit, terms: number): OrbitState[] {
  return anomalies(terms).map((chi) => orbit.atAnomaly(orbit.e === 0 ? 0 : chi));
}

/** The series of a function round an orbit, to rounding. It has at least `least` terms. */
export function converged(orbit: BoundOrbit, value: (state: OrbitState) => number, least = 16): FourierSeries {
  for (let terms = orbit.e === 0 ? 1 : least; terms <= 4 * MAX_TERMS; terms *= 2) {
    const series = interpolate(statesAt(orbit, terms).map(value));
    // Each coefficient is rounded by about an ulp of the function over the root of their number.
    const rounding = 4 * Number.EPSILON * Math.sqrt(terms) * boundOf(series);
    if (orbit.e === 0 || boundOf(series, Math.floor(0.75 * terms)) <= rounding) return series;
  }
  throw new ConvergenceError(
    `p = ${orbit.p}, e = ${orbit.e} is so near the separatrix that a series in χ needs more than ${4 * MAX_TERMS} terms`,
  );
}
