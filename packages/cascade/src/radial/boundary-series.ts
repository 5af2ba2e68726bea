import { tortoiseFromHeight } from "@emri/geodesic/internal";
import { ConvergenceError } from "@emri/math";
import { SingularSeries } from "@emri/ode/internal";
import type { Boundary, RadialSystem } from "./radial-system.ts";
import { powerOfTwo } from "./radial-track.ts";

/** How often the start of a march may move towards its boundary in search of a good series. */
const MAX_RETREATS = 60;

/** The factor that a series may lose to cancellation, when no slack is given: under one digit. */
const MAX_CANCELLATION = 8;

/**
 * The solutions of a {@link RadialSystem} near their boundary, as $e^{\mp i\omega r_*}$ times a series:
 * in $f$ at the horizon, and in $1/r$ at infinity. A static `up` solution starts as $r^{-l}$.
 */
export class BoundarySeries {
  /** The height $r - 2$ up to which, from the boundary, the series hold. */
  height = 0;
  /** The solutions at {@link height} are of about the size $2^\text{exponent}$. It is 0 except for static `up` ones. */
  exponent = 0;
  /** The relative size at which the series were cut. */
  tolerance: number = Number.EPSILON;
  /** One for each series of the system. */
  readonly series: readonly SingularSeries[];
  private readonly system: RadialSystem;
  private readonly boundary: Boundary;
  private readonly scratch: Float64Array;
  private omega = 0;

  constructor(system: RadialSystem, boundary: Boundary) {
    this.system = system;
    this.boundary = boundary;
    this.series = system.series.map(() => new SingularSeries());
    this.scratch = this.series[0].terms.slice();
  }

  /** Sums the series as far from the boundary as they are good, and short of the height `limit`. */
  start(omega: number, limit: number, slack: number): void {
    // Half of the slack goes to cancellation, which lets the series start further from the boundary.
    const spare = Math.log(slack) / 2;
    const tolerance = (Number.EPSILON / 4) * Math.exp(spare);
    const bigLambda = this.system.l * (this.system.l + 1);
    const frequency = Math.abs(omega);
    let height: number;
    if (this.boundary === "in") {
      // These first guesses only affect speed, since a series that cancels too much is not used.
      // Terms go as (Λ f/4ω)^k/k! at high frequency, and cancel unless that stays small.
      const f = Math.min(0.5, 150 / bigLambda, frequency > 0.5 ? ((6 + 4 * spare) * frequency) / bigLambda : 1);
      height = Math.min((2 * f) / (1 - f), 0.9 * limit);
    } else {
      // The smallest term of the asymptotic series is near exp(-2 |ω| r).
      const phase = 2 - 0.5 * Math.log(tolerance) + bigLambda / (6 + 2 * spare);
      height = Math.max(omega === 0 ? 0 : phase / frequency, 10, 1.05 * limit);
    }
    for (let attempt = 0; attempt < MAX_RETREATS; attempt++) {
      if (this.expand(omega, height, tolerance) <= MAX_CANCELLATION * Math.exp(spare)) return;
      height *= this.boundary === "in" ? 0.5 : 1.25;
    }
    throw new ConvergenceError(`no boundary series converges for l = ${this.system.l} and omega = ${omega}`);
  }

  /** Sums the series at the given height, and returns their cancellation: infinite if they do not converge. */
  expand(omega: number, height: number, tolerance: number): number {
    let cancellation = 1;
    this.tolerance = tolerance;
    this.omega = omega;
    this.height = height;
    this.exponent = this.boundary === "up" && omega === 0 ? -this.system.l * Math.round(Math.log2(height + 2)) : 0;
    for (let i = 0; i < this.series.length; i++) {
      const series = this.series[i];
      series.tolerance = tolerance;
      const converged = this.boundary === "in" ? this.atHorizon(i) : omega === 0 ? this.atRest(i) : this.atInfinity(i);
      if (!converged) return Infinity;
      if (this.system.series[i].drives.length === 0) cancellation = Math.max(cancellation, series.cancellation);
    }
    return cancellation;
  }

  /** Writes the state at a height between the boundary and {@link height}, over $2^\text{exponent}$, to `out`. */
  evaluate(height: number, exponent: number, out: Float64Array, at: number): void {
    const { omega, series } = this;
    const r = height + 2;
    const inward = this.boundary === "in";
    const ratio = inward ? (height * (this.height + 2)) / (this.height * r) : (this.height + 2) / r;
    const logSlope = inward ? 2 / (height * r) : -1 / r;
    const signed = inward ? -omega : omega;
    const wavenumber = (signed * r) / height;
    const growth = this.exponent === 0 ? 0 : -this.system.l / r;
    const phase = signed * tortoiseFromHeight(height);
    const size = this.exponent === 0 ? powerOfTwo(-exponent) : this.staticFall(r, exponent);
    const cos = size * Math.cos(phase);
    const sin = size * Math.sin(phase);
    for (let i = 0, k = at; i < series.length; i++, k += 4) {
      series[i].evaluate(ratio, out, k);
      const re = out[k];
      const im = out[k + 1];
      const slopeRe = logSlope * out[k + 2] + growth * re - wavenumber * im;
      const slopeIm = logSlope * out[k + 3] + growth * im + wavenumber * re;
      out[k] = cos * re - sin * im;
      out[k + 1] = cos * im + sin * re;
      out[k + 2] = cos * slopeRe - sin * slopeIm;
      out[k + 3] = cos * slopeIm + sin * slopeRe;
    }
  }

  /** $r^{-l}/2^\text{exponent}$, with no overflow on the way. */
  private staticFall(r: number, exponent: number): number {
    const octave = Math.round(Math.log2(r));
    return (r / 2 ** octave) ** -this.system.l * 2 ** (-this.system.l * octave - exponent);
  }

  /** In $x = f$, for the source $f g$: $(x(1-x)^2 J')' - 4i\omega J' - [\Lambda + (1-s^2)(1-x)]\,J = 4g/(1-x)^2$. */
  private atHorizon(i: number): boolean {
    const { l, spin, drives } = this.system.series[i];
    const series = this.series[i];
    const f = this.height / (this.height + 2);
    series.set(0, 1, 0, -4 * this.omega, 0);
    series.set(1, -2, -2, 0, spin * spin - 1 - l * (l + 1));
    series.set(2, 1, 2, 0, 1 - spin * spin);
    if (drives.length === 0) return series.sum(f, 0, 0);
    const { terms } = series;
    // The terms of (1 - x)^-2 outlast the drivers, and die away as k f^k.
    const longest = Math.max(...drives.map(({ driver }) => this.series[driver].length + 1));
    const length = Math.min(terms.length / 2, Math.max(longest, Math.ceil(-42 / Math.log(f))));
    terms.fill(0, 0, 2 * length);
    for (const { driver, weight, power, fall } of drives) {
      const g = this.scratch.fill(0, 0, 2 * length);
      for (let k = 2 * this.series[driver].length - 1; k >= 0; k--) g[k] = this.series[driver].terms[k];
      // 1/r is (1 - x)/2.
      for (let times = fall; times < 2; times++) for (let k = 2; k < 2 * length; k++) g[k] += f * g[k - 2];
      for (let times = 2; times < fall; times++) for (let k = 2 * length - 1; k >= 2; k--) g[k] -= f * g[k - 2];
      const factor = (4 * f * weight * this.omega ** power) / (1 << fall);
      for (let k = 2; k < 2 * length; k++) terms[k] += factor * g[k - 2];
    }
    return series.sum(f, 0, length);
  }

  /** In $v = 1/\omega r$: $(v^2 f J')' - 2iJ' - [\Lambda + 2(1-s^2)\omega v]\,J = r^2 g$. */
  private atInfinity(i: number): boolean {
    const { l, spin, drives } = this.system.series[i];
    const { omega } = this;
    const series = this.series[i];
    const r = this.height + 2;
    series.set(0, 0, 0, -2, 0);
    series.set(1, 1, 1, 0, -l * (l + 1));
    series.set(2, -2 * omega, -4 * omega, 0, -2 * omega * (1 - spin * spin));
    if (drives.length === 0) return series.sum(1 / (omega * r), 0, 0);
    const { terms } = series;
    // A driven function starts one power of r above its source.
    const first = Math.min(...drives.map(({ driver, fall }) => this.series[driver].firstPower + fall - 1));
    let end = 0;
    for (const { driver, weight, power, fall } of drives) {
      const from = this.series[driver];
      const shift = 2 * (from.firstPower + fall - 1 - first);
      const factor = weight * omega ** (power - 1) * r ** (1 - fall);
      for (; end < shift + 2 * from.length; end++) terms[end] = 0;
      for (let k = 0; k < 2 * from.length; k++) terms[shift + k] += factor * from.terms[k];
    }
    return series.sum(1 / (omega * r), first, end / 2);
  }

  /** In $1/r$, times $r^{-l}$: $k(k+2l+1)\,a_k = 2[(l+k)^2 - s^2]\,a_{k-1}$. A driven function vanishes. */
  private atRest(i: number): boolean {
    const { l, spin, drives } = this.system.series[i];
    const series = this.series[i];
    series.set(0, 1, 2 * l + 1, 0, 0);
    series.set(1, -2, -4 * (l + 1), 0, 2 * (spin * spin - (l + 1) ** 2));
    series.set(2, 0, 0, 0, 0);
    series.terms.fill(0, 0, 2);
    return series.sum(1 / (this.height + 2), 0, drives.length === 0 ? 0 : 1);
  }
}
