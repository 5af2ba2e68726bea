import { type HalfOrbitNodes, halfOrbitNodes } from "@emri/geodesic/internal";
import { productError, sumError } from "@emri/math/internal";
import type { RadialMarch } from "../radial/radial-march.ts";
import type { Integrand, NodeValues, SourceProblem } from "./problem.ts";
import { sumBands, type Windows } from "./windows.ts";

/** Writes the cosine and sine of $n\Omega_r t - m(\phi - \Omega_\phi t)$, with no loss from the size of that phase. */
function phaseFactors(nodes: HalfOrbitNodes, n: number, m: number, cos: Float64Array, sin: Float64Array): void {
  const { count, meanAnomaly, meanAnomalyRemainder, deltaPhi } = nodes;
  for (let j = 0; j < count; j++) {
    const radial = n * meanAnomaly[j];
    const azimuthal = -m * deltaPhi[j];
    const phase = radial + azimuthal;
    const remainder =
      n * meanAnomalyRemainder[j] + productError(n, meanAnomaly[j], radial) + sumError(radial, azimuthal, phase);
    const c = Math.cos(phase);
    const s = Math.sin(phase);
    cos[j] = c - remainder * s;
    sin[j] = s + remainder * c;
  }
}

/** The integrals for the amplitudes of a mode, on one set of nodes. */
export class QuadratureRule {
  readonly nodes: HalfOrbitNodes;
  private problem: SourceProblem;
  private integrand: Integrand;
  private readonly heights: Float64Array;
  private readonly plus: ReturnType<Windows["bands"]>;
  private readonly minus: ReturnType<Windows["bands"]>;
  private readonly values: NodeValues;
  private readonly turn: { readonly cos: Float64Array; readonly sin: Float64Array };
  private readonly channels: Float64Array;
  private readonly variances: Float64Array;
  private readonly factors: Float64Array;
  /** The harmonic whose phases are in `values`. */
  private n: number | undefined;

  constructor(problem: SourceProblem, windows: Windows, count: number) {
    const nodes = halfOrbitNodes(problem.orbit, count);
    const states = 4 * problem.system.components.length * count;
    this.nodes = nodes;
    this.problem = problem;
    this.integrand = problem.integrand(nodes);
    this.heights = nodes.r.map((r) => r - 2);
    this.plus = windows.bands(nodes.r, true);
    this.minus = windows.bands(nodes.r, false);
    this.values = {
      omega: 0.5,
      inward: new Float64Array(states),
      upward: new Float64Array(states),
      cos: new Float64Array(count),
      sin: new Float64Array(count),
    };
    this.turn = { cos: new Float64Array(count), sin: new Float64Array(count) };
    phaseFactors(nodes, 1, 0, this.turn.cos, this.turn.sin);
    this.channels = new Float64Array(6 * problem.amplitudeCount * count);
    this.variances = new Float64Array(count);
    this.factors = new Float64Array(2 * problem.amplitudeCount);
  }

  /** Takes up another source on the same orbit, with the same radial system and number of amplitudes. */
  use(problem: SourceProblem): void {
    if (problem === this.problem) return;
    this.problem = problem;
    this.integrand = problem.integrand(this.nodes);
    this.n = undefined;
  }

  /** Writes, for each window and channel, the amplitude and its root-mean-square error from rounding at the nodes. */
  integrate(n: number, omega: number, inward: RadialMarch, upward: RadialMarch, out: Float64Array): void {
    const { values, channels, factors } = this;
    const { count } = this.nodes;
    const amplitudes = this.problem.amplitudeCount;
    const stride = 6 * amplitudes;
    values.omega = omega;
    this.setPhases(n);
    inward.evaluate(this.heights, count, values.inward);
    upward.evaluate(this.heights, count, values.upward);
    this.integrand(values, channels, factors);
    this.weighRounding(n, omega);
    for (let a = 0; a < amplitudes; a++) {
      const minus = amplitudes + a;
      sumBands(this.plus, channels, 3 * a * count, 3, out, 3 * a, stride);
      sumBands(this.minus, channels, 3 * (minus + 1) * count - 3, -3, out, out.length - stride + 3 * minus, -stride);
      const re = factors[2 * a];
      const im = factors[2 * a + 1];
      const size = Number.EPSILON * Math.sqrt(re * re + im * im);
      for (let at = 3 * a; at < out.length; at += 3 * amplitudes) {
        const sumRe = out[at];
        out[at] = re * sumRe - im * out[at + 1];
        out[at + 1] = re * out[at + 1] + im * sumRe;
        out[at + 2] = size * Math.sqrt(out[at + 2]);
      }
    }
  }

  /**
   * Turns the squared envelopes into variances, in units of the machine epsilon. A node's radius and anomaly are each
   * good to a fraction of an ulp, which the integrand magnifies by its rate of change. At high n the anomaly's share rules.
   */
  private weighRounding(n: number, omega: number): void {
    const { channels, variances } = this;
    const { count, r, deltaPhi } = this.nodes;
    const { orbit, m, system } = this.problem;
    const common = 2 + 0.1 * system.l * system.l + 0.1 * Math.abs(n) + (0.005 + 0.025 * orbit.e) * n * n;
    for (let j = 0; j < count; j++) {
      const azimuth = m * deltaPhi[j];
      const wave = omega * r[j];
      variances[j] = common + 0.4 * azimuth * azimuth + 0.3 * wave * wave;
    }
    for (let at = 2; at < channels.length; ) {
      for (let j = 0; j < count; j++, at += 3) channels[at] *= variances[j];
    }
  }

  /** The phase is $n\Omega_r t - m(\phi - \Omega_\phi t)$, and a neighbouring harmonic's needs only a rotation. */
  private setPhases(n: number): void {
    const { cos, sin } = this.values;
    const { count } = this.nodes;
    const step = this.n === undefined ? Infinity : n - this.n;
    this.n = n;
    if (Math.abs(step) === 1) {
      const { cos: turnCos, sin: turnSin } = this.turn;
      for (let j = 0; j < count; j++) {
        const c = cos[j];
        const s = step * turnSin[j];
        cos[j] = c * turnCos[j] - sin[j] * s;
        sin[j] = sin[j] * turnCos[j] + c * s;
      }
    } else if (step !== 0) phaseFactors(this.nodes, n, this.problem.m, cos, sin);
  }
}
