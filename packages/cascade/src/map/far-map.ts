import { tortoiseFromHeight } from "@emri/geodesic/internal";
import { add, type Complex, complex, expI, multiply, scale, subtract } from "@emri/math";
import { type Laurent, laurentSeries } from "../formula/laurent.ts";
import type { Problem, SolvedHarmonic } from "../problem.ts";
import { BoundarySeries } from "../radial/boundary-series.ts";
import { offsetOf } from "../radial/free-parts.ts";
import type { View } from "./view.ts";

/** The series serve beyond this radius, and beyond this many times the radius at which the march set out. */
const LEAST_RADIUS = 64;
const LEAST_RATIO = 4;
/** The terms that are kept. At the nearest radius served, the last is below rounding for l up to 100. */
const LENGTH = 24;
/** A leading coefficient has cancelled if it is below this part of its terms. What cancels leaves a few ulps. */
const CANCELLED = 1e-12;
/** The mean square rounding of a sum of the series, over its square: that of about ten ulps. */
const SERIES_NOISE = 100 * Number.EPSILON ** 2;

/** The sum of `terms[k]` $z^{\text{first} + k}$ with complex terms, where $z$ is the march's first radius over $r$. */
interface Series {
  readonly first: number;
  readonly terms: Float64Array;
}

/**
 * Far from the orbit, the terms of a map can exceed their sum by powers of $\omega r$. So there the map is applied to
 * the asymptotic series of the solutions, power by power, and the leading powers that cancel are dropped.
 */
export class FarMap {
  private readonly problem: Problem;
  private readonly view: View;
  private readonly factors: readonly Laurent[];
  private readonly boundary: BoundarySeries;
  private harmonic: SolvedHarmonic | undefined;
  /** For each solution and row, the series that multiplies $e^{i\omega r_*}$. */
  private images: Series[][] = [];

  constructor(problem: Problem, view: View) {
    this.problem = problem;
    this.view = view;
    this.factors = laurentSeries(view.table.radial, problem.constants, LENGTH);
    this.boundary = new BoundarySeries(problem.system, "up");
  }

  static serves({ omega, upward }: SolvedHarmonic, height: number): boolean {
    return omega !== 0 && height > Math.max(LEAST_RADIUS, LEAST_RATIO * upward.checkpoints[0]);
  }

  /** The rows for the amplitudes from `at`, and their variance. `weights` are squares. */
  evaluate(
    harmonic: SolvedHarmonic,
    spectral: Float64Array,
    height: number,
    at: number,
    weights: readonly number[],
  ): { rows: Complex[]; variance: number } {
    if (harmonic !== this.harmonic) this.expand(harmonic, spectral);
    const { omega, amplitudes, upward } = harmonic;
    const { places, measured } = this.view;
    const z = (upward.checkpoints[0] + 2) / (height + 2);
    const wave = scale(expI(omega * tortoiseFromHeight(height)), 2 ** -upward.exponent);
    const plain = this.images.map((rows) => rows.map((series) => multiply(wave, sum(series, z))));
    let variance = 0;
    let rows = Array.from(places, () => complex(0));
    plain.forEach((own, i) => {
      const image = own.map((value, row) =>
        plain.reduce(
          (rest, other, j) => (j > i ? subtract(rest, multiply(offsetOf(upward, i, j), other[row])) : rest),
          value,
        ),
      );
      const [re, im, error] = amplitudes.subarray(at + 3 * i);
      rows = rows.map((total, row) => add(total, multiply({ re, im }, image[row])));
      const gain = Math.max(...Array.from(measured, (row, k) => weights[k] * square(image[row])));
      variance += gain * (error * error + SERIES_NOISE * (re * re + im * im));
    });
    return { rows, variance };
  }

  private expand(harmonic: SolvedHarmonic, spectral: Float64Array): void {
    const { omega, upward } = harmonic;
    const { rowStarts, entryStarts, unknowns, places } = this.view;
    const radius = upward.checkpoints[0] + 2;
    this.harmonic = harmonic;
    this.boundary.expand(omega, upward.checkpoints[0], upward.boundaryTolerance);
    const states = this.boundary.series.map(({ firstPower, terms, length }) => {
      const value = { first: firstPower, terms: new Float64Array(2 * LENGTH) };
      value.terms.set(terms.subarray(0, 2 * Math.min(length, LENGTH)));
      return [value, slopeOf(value, omega, radius)];
    });
    const entries = Array.from(unknowns, (_, entry) => {
      const factors = this.factors.slice(entryStarts[entry], entryStarts[entry + 1]);
      const first = -Math.max(...factors.map(({ degree }) => degree));
      const terms = new Float64Array(LENGTH);
      factors.forEach(({ degree, coefficients }, t) => {
        let factor = spectral[entryStarts[entry] + t] * radius ** degree;
        for (let k = -degree - first, j = 0; k < LENGTH; k++, factor /= radius) terms[k] += factor * coefficients[j++];
      });
      return { first, terms };
    });
    this.images = this.problem.system.solutions.map((own) =>
      Array.from(places, (_, row) => {
        const pairs: [Series, Series][] = [];
        for (let entry = rowStarts[row]; entry < rowStarts[row + 1]; entry++) {
          const series = own[unknowns[entry] >> 1];
          if (series >= 0) pairs.push([entries[entry], states[series][unknowns[entry] & 1]]);
        }
        return sumOfProducts(pairs);
      }),
    );
  }
}

function square({ re, im }: Complex): number {
  return re * re + im * im;
}

/** The series of $e^{-i\omega r_*}\,(e^{i\omega r_*} J)' = i\omega J/f + J'$. */
function slopeOf({ first, terms }: Series, omega: number, radius: number): Series {
  const slope = new Float64Array(terms.length);
  for (let k = 0, re = 0, im = 0; k < terms.length; k += 2) {
    re = terms[k] + (2 * re) / radius;
    im = terms[k + 1] + (2 * im) / radius;
    const power = (first + k / 2 - 1) / radius;
    slope[k] = -omega * im - (k > 0 ? power * terms[k - 2] : 0);
    slope[k + 1] = omega * re - (k > 0 ? power * terms[k - 1] : 0);
  }
  return { first, terms: slope };
}

/** The sum of products of a real and a complex series, without the leading powers that cancel. */
function sumOfProducts(pairs: readonly [Series, Series][]): Series {
  const first = pairs.length === 0 ? 0 : Math.min(...pairs.map(([a, b]) => a.first + b.first));
  const terms = new Float64Array(2 * LENGTH);
  for (let k = 0, leading = true; k < LENGTH; k++) {
    let re = 0;
    let im = 0;
    let size = 0;
    for (const [a, b] of pairs) {
      for (let j = 0, i = k + first - a.first - b.first; i >= 0; j++, i--) {
        re += a.terms[j] * b.terms[2 * i];
        im += a.terms[j] * b.terms[2 * i + 1];
        if (leading) size += Math.abs(a.terms[j]) * (Math.abs(b.terms[2 * i]) + Math.abs(b.terms[2 * i + 1]));
      }
    }
    leading &&= Math.abs(re) + Math.abs(im) <= CANCELLED * size;
    terms[2 * k] = leading ? 0 : re;
    terms[2 * k + 1] = leading ? 0 : im;
  }
  return { first, terms };
}

function sum({ first, terms }: Series, z: number): Complex {
  let re = 0;
  let im = 0;
  for (let k = terms.length - 2; k >= 0; k -= 2) {
    re = re * z + terms[k];
    im = im * z + terms[k + 1];
  }
  return scale(complex(re, im), z ** first);
}
