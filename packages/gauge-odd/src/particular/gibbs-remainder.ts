import type { SolvedHarmonic } from "@emri/cascade/internal";
import type { BoundOrbit } from "@emri/geodesic";
import { periodicState } from "@emri/geodesic/internal";
import { add, type Complex, complex, expI, multiply, scale, subtract } from "@emri/math";
import type { Samples } from "@emri/rwz-ehs";
import { type Driven, ParticularSolver } from "./particular-solver.ts";

/** The radii that are made edges of one mesh. */
const RADII_PER_MESH = 256;

/** A function of $t$ and $r$ at a point, with its derivatives up to the second. */
export type Jet = Readonly<Record<"value" | "dr" | "drr" | "dt" | "dtr" | "dtt", Complex>>;

/** The harmonics that a mode sums. */
export interface Series {
  readonly orbit: BoundOrbit;
  readonly l: number;
  readonly m: number;
  readonly harmonics: readonly SolvedHarmonic[];
}

/** One harmonic of the remainder, in the order of a {@link Jet}. The second derivative comes from its equation. */
function harmonicTerm(l: number, omega: number, r: number, standard: Driven, extended: Driven): Complex[] {
  const f = 1 - 2 / r;
  const value = subtract(standard.xi.value, extended.xi.value);
  const dr = subtract(standard.xi.slope, extended.xi.slope);
  const free = subtract(scale(value, (l * (l + 1)) / (r * r) - (omega * omega) / f), scale(dr, 2 / (r * r)));
  const drr = scale(add(free, scale(subtract(standard.source, extended.source), 2)), 1 / f);
  const rate = complex(0, -omega);
  return [value, dr, drr, multiply(rate, value), multiply(rate, dr), scale(value, -omega * omega)];
}

/** The points in the libration region, grouped by ascending radius. */
function librating({ rMin, rMax }: BoundOrbit, radii: Float64Array): [number, number[]][] {
  const groups = new Map<number, number[]>();
  radii.forEach((r, point) => {
    if (r < rMin || r > rMax) return;
    if (groups.get(r)?.push(point) === undefined) groups.set(r, [point]);
  });
  return [...groups].sort(([a], [b]) => a - b);
}

/** Sums the remainder for the points of a few radii, without the common factor $e^{-im\Omega_\phi t}$. */
function sumGroups(series: Series, samples: Samples<string>, groups: readonly [number, number[]][]): Float64Array[] {
  const { orbit, l, m, harmonics } = series;
  const radii = groups.map(([r]) => r);
  const solver = new ParticularSolver(orbit, l, m, { radii });
  const anomalies = groups.map(([, points]) => points.map((k) => periodicState(orbit, samples.t[k]).meanAnomaly));
  const sums = groups.map(([, points]) => new Float64Array(12 * points.length));
  for (const harmonic of harmonics) {
    const solved = solver.solve(harmonic);
    groups.forEach(([r, points], index) => {
      const { standard, inner, outer } = solved.at(index);
      const terms = [inner, outer].map((extended) => harmonicTerm(l, harmonic.omega, r, standard, extended));
      const sum = sums[index];
      for (let k = 0; k < points.length; k++) {
        const term = terms[samples.outer[points[k]]];
        const cos = Math.cos(harmonic.n * anomalies[index][k]);
        const sin = -Math.sin(harmonic.n * anomalies[index][k]);
        for (let q = 0, at = 12 * k; q < term.length; q++, at += 2) {
          sum[at] += cos * term[q].re - sin * term[q].im;
          sum[at + 1] += cos * term[q].im + sin * term[q].re;
        }
      }
    });
  }
  return sums;
}

/**
 * The plain Fourier series of the extended part of the generator, less the series of its extended solutions:
 * $\sum_n (\tilde\xi^\text{std} - \tilde\xi^\pm)\,e^{-i\omega t}$, with the sign of each point's side.
 * It yields the points of the libration region. Elsewhere every term is zero.
 */
export function* gibbsRemainder(series: Series, samples: Samples<string>): Generator<[point: number, remainder: Jet]> {
  const start = periodicState(series.orbit, 0).meanAzimuth;
  const all = librating(series.orbit, samples.r);
  for (let first = 0; first < all.length; first += RADII_PER_MESH) {
    const groups = all.slice(first, first + RADII_PER_MESH);
    for (const [index, sum] of sumGroups(series, samples, groups).entries()) {
      for (const [k, point] of groups[index][1].entries()) {
        const phase = expI(-series.m * series.orbit.omegaPhi * samples.t[point] - series.m * start);
        const [value, dr, drr, dt, dtr, dtt] = Array.from({ length: 6 }, (_, q) =>
          multiply(phase, complex(sum[12 * k + 2 * q], sum[12 * k + 2 * q + 1])),
        );
        yield [point, { value, dr, drr, dt, dtr, dtt }];
      }
    }
  }
}
