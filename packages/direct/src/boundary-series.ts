import { add, type Complex, ConvergenceError, complex, divide, expI, multiply, scale } from "@emri/math";
import { DEGREE, type RadialSystem } from "./radial-system.ts";
import type { States } from "./taylor-step.ts";

const MAX_TERMS = 400;
/** A series ends with a run of terms below this fraction of the largest. */
const NEGLIGIBLE = Number.EPSILON / 16;
const QUIET_RUN = 3;

/** The solution $e^{i k (x - x_0)} \sum_j v_j\,(x/x_0)^{\rho \pm j}$, where $x_0$ is the boundary's `reach`. */
interface Series {
  readonly exponent: Complex;
  /** The $v_j$: for each amplitude, the real and the imaginary part. */
  readonly terms: Float64Array;
}

/** Solutions that a boundary allows, as series in $x = r - 2$. */
export interface Boundary {
  /** The furthest from the boundary that the series serve. */
  readonly reach: number;
  /** 1 for the ascending powers at the horizon, and -1 for the descending ones at infinity. */
  readonly direction: 1 | -1;
  /** The $k$ of the exponential. */
  readonly waveNumber: number;
  readonly size: number;
  readonly series: readonly Series[];
}

type Form = Omit<Boundary, "series">;

/** The coefficient of $v_{j - \text{lag}}$ of amplitude `column` in the equation for $v_j$: a quadratic in its power. */
interface Link {
  readonly column: number;
  readonly lag: number;
  /** The coefficients of $1$, $\rho$ and $\rho(\rho - 1)$. */
  readonly factors: Complex[];
}

/** For each equation, its links, apart from that to its own $v_j$. */
function links({ terms, size }: RadialSystem, omega: number, { reach, direction, waveNumber }: Form): Link[][] {
  const rows = Array.from({ length: size }, () => new Map<number, Link>());
  const wave = [complex(1), complex(0, waveNumber), complex(-waveNumber * waveNumber)];
  const frequencies = [complex(1), complex(0, omega), complex(omega * omega)];
  for (const { row, column, order, omegaPower, polynomial } of terms) {
    // Leibniz's rule: `onPower` derivatives fall on the power, and the others on the exponential.
    for (let onPower = 0; onPower <= order; onPower++) {
      const factor = scale(
        multiply(wave[order - onPower], frequencies[omegaPower]),
        order === 2 && onPower === 1 ? 2 : 1,
      );
      polynomial.forEach((coefficient, power) => {
        const lag = direction > 0 ? power - onPower : DEGREE - 1 - power + onPower;
        if (coefficient === 0 || lag < 0 || (lag === 0 && row === column)) return;
        const link = rows[row].get(lag * size + column) ?? { column, lag, factors: wave.map(() => complex(0)) };
        link.factors[onPower] = add(link.factors[onPower], scale(factor, coefficient * reach ** (direction * lag)));
        rows[row].set(lag * size + column, link);
      });
    }
  }
  return rows.map((row) => [...row.values()]);
}

/** Makes series of one form. `diagonal` is the coefficient of $v_j$ of an amplitude in its own equation. */
function seriesMaker(
  system: RadialSystem,
  omega: number,
  form: Form,
  diagonal: (row: number, power: Complex, j: number) => Complex,
): (exponent: Complex, leading: readonly number[]) => Series {
  const { size, weights } = system;
  const rows = links(system, omega, form);
  const terms = new Float64Array(2 * size * MAX_TERMS);
  return (exponent, leading) => {
    for (let row = 0; row < size; row++) terms.set([leading[row], 0], 2 * row);
    let largest = Math.max(...leading.map((value, row) => value * weights[row]));
    let j = 1;
    for (let quiet = 0; quiet < QUIET_RUN; j++) {
      if (j === MAX_TERMS) throw new ConvergenceError(`a boundary series did not converge at r = ${form.reach + 2}`);
      quiet++;
      for (let row = 0; row < size; row++) {
        let [re, im] = [0, 0];
        for (const { column, lag, factors } of rows[row]) {
          if (lag > j) continue;
          const a = exponent.re + form.direction * (j - lag);
          const b = exponent.im;
          const innerRe = factors[1].re + factors[2].re * (a - 1) - factors[2].im * b;
          const innerIm = factors[1].im + factors[2].im * (a - 1) + factors[2].re * b;
          const weightRe = factors[0].re + innerRe * a - innerIm * b;
          const weightIm = factors[0].im + innerIm * a + innerRe * b;
          const from = 2 * ((j - lag) * size + column);
          re -= weightRe * terms[from] - weightIm * terms[from + 1];
          im -= weightRe * terms[from + 1] + weightIm * terms[from];
        }
        // An amplitude that nothing drives stays 0, even at one of its own exponents.
        const power = complex(exponent.re + form.direction * j, exponent.im);
        const term = re === 0 && im === 0 ? complex(0) : divide(complex(re, im), diagonal(row, power, j));
        terms[2 * (j * size + row)] = term.re;
        terms[2 * (j * size + row) + 1] = term.im;
        const modulus = weights[row] * (Math.abs(term.re) + Math.abs(term.im));
        largest = Math.max(largest, modulus);
        if (!(modulus <= NEGLIGIBLE * largest)) quiet = 0;
      }
    }
    return { exponent, terms: terms.slice(0, 2 * size * j) };
  };
}

/**
 * Near the horizon an amplitude alone goes as $x^\rho$ with $\rho(\rho - g) + 4\omega^2 = 0$, where $g$ is 2 for $h_2$, 1
 * for $h_4$ and $h_8$, and otherwise 0. Each amplitude with $g = 0$ starts a wave $e^{-i\omega r_*}$ that falls in, and in
 * which $h_2 = h_1$, $h_4 = h_5$ and $h_8 = h_9$. Each of the others starts a solution with its larger $\rho$. That is
 * absent from the field of a conserved source, but becomes the regular static solution as $\omega \to 0$, and keeps the
 * basis well conditioned there.
 */
export function horizonSeries(system: RadialSystem, omega: number): Boundary {
  const { l, size, names, sides } = system;
  // The waves have a term in x/ω, and at high frequency terms in ωx.
  const reach = Math.min(0.5, Math.abs(omega) / (l + 1), 0.25 / Math.abs(omega));
  const form = { reach, direction: 1, waveNumber: 0, size } as const;
  const gaps = names.map((name, row) => sides[row][`dr_${name}`]?.[0] ?? 0);
  const make = seriesMaker(system, omega, form, (row, power) =>
    scale(add(multiply(power, complex(power.re - gaps[row], power.im)), complex(4 * omega * omega)), 8),
  );
  const series = names.map((name, own) => {
    const leading = sides.map((side, row) => (row === own || `dt_${name}` in side ? 1 : 0));
    const half = gaps[own] / 2;
    const discriminant = half * half - 4 * omega * omega;
    const root = Math.sqrt(Math.abs(discriminant));
    return make(discriminant >= 0 ? complex(half + root) : complex(half, -Math.sign(omega) * root), leading);
  });
  return { ...form, series };
}

/** An outgoing wave $e^{i\omega r_*}$ in each amplitude. Its series serves no nearer than `nearest`. */
export function infinitySeries(system: RadialSystem, omega: number, nearest: number): Boundary {
  const { l, size, names } = system;
  const reach = Math.max((25 + (l + 2) ** 2 / 4) / Math.abs(omega), 20, nearest);
  const form = { reach, direction: -1, waveNumber: omega, size } as const;
  const make = seriesMaker(system, omega, form, (_row, _power, j) => complex(0, -2 * omega * j));
  const unit = (own: number): number[] => names.map((_, row) => (row === own ? 1 : 0));
  return { ...form, series: names.map((_, own) => make(complex(0, 2 * omega), unit(own))) };
}

/** The sum of a boundary's solutions, each times a complex weight, as one series for each exponent. */
export function superpose(boundary: Boundary, weights: Float64Array): Boundary {
  const length = Math.max(...boundary.series.map(({ terms }) => terms.length));
  const series: Series[] = [];
  boundary.series.forEach(({ exponent, terms }, j) => {
    const last = series.at(-1)?.exponent;
    if (last?.re !== exponent.re || last.im !== exponent.im) series.push({ exponent, terms: new Float64Array(length) });
    const sum = series[series.length - 1].terms;
    for (let k = 0; k < terms.length; k += 2) {
      sum[k] += weights[2 * j] * terms[k] - weights[2 * j + 1] * terms[k + 1];
      sum[k + 1] += weights[2 * j] * terms[k + 1] + weights[2 * j + 1] * terms[k];
    }
  });
  return { ...boundary, series };
}

/** Sums the series at an `x` between the boundary and its reach: each as a solution of its own, or all `together`. */
export function sumSeries(
  { reach, direction, waveNumber, size, series }: Boundary,
  x: number,
  together: boolean,
): States {
  const width = together ? 2 : 2 * series.length;
  const states = new Float64Array(2 * size * width);
  const z = (x / reach) ** direction;
  const logarithm = Math.log(x / reach);
  series.forEach(({ exponent, terms }, index) => {
    const phase = multiply(expI(waveNumber * (x - reach)), expI(exponent.im * logarithm));
    const factor = scale(phase, (x / reach) ** exponent.re);
    const rate = complex(exponent.re / x, waveNumber + exponent.im / x);
    for (let row = 0; row < size; row++) {
      let [re, im, slopeRe, slopeIm] = [0, 0, 0, 0];
      for (let k = terms.length - 2 * (size - row); k >= 0; k -= 2 * size) {
        slopeRe = slopeRe * z + re;
        slopeIm = slopeIm * z + im;
        re = re * z + terms[k];
        im = im * z + terms[k + 1];
      }
      const value = multiply(factor, complex(re, im));
      const slope = add(multiply(rate, value), scale(multiply(factor, complex(slopeRe, slopeIm)), (direction * z) / x));
      const at = row * width + (together ? 0 : 2 * index);
      states[at] += value.re;
      states[at + 1] += value.im;
      states[at + size * width] += slope.re;
      states[at + size * width + 1] += slope.im;
    }
  });
  return states;
}
