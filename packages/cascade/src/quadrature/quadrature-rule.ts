import { type HalfOrbitNodes, halfOrbitNodes } from "@emri/geodesic/internal";
import { productError, sumError } from "@emri/math/internal";
import { NODE_NOISE } from "../fitted.ts";
import type { Table } from "../formula/table.ts";
import type { Problem } from "../problem.ts";
import type { RadialMarch } from "../radial/radial-march.ts";
import { squareAt } from "../radial/radial-track.ts";
import { BackSubstitution } from "./back-substitution.ts";
import { Fades } from "./fades.ts";
import { sumBands, type Windows } from "./windows.ts";

type Factors = {
  readonly radial: Float64Array;
  readonly spectral: Float64Array;
  problem: Problem | undefined;
  fade: number;
};
type Phases = { readonly cos: Float64Array; readonly sin: Float64Array };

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
  private problem: Problem;
  private readonly windowed: boolean;
  private readonly fades: Fades | undefined;
  private readonly heights: Float64Array;
  private readonly plus: ReturnType<Windows["bands"]>;
  private readonly minus: ReturnType<Windows["bands"]>;
  private readonly substitution: BackSubstitution;
  /** For each table of jumps that has been used, the factors of its terms. The radial ones include the weights. */
  private readonly tabulated = new Map<Table, Factors>();
  /** The cosine and sine of $\omega t - m\phi$ at each node, and of its change from one harmonic to the next. */
  private readonly phase: Phases;
  private readonly turn: Phases;
  private readonly noise: Float64Array;
  /** The harmonic that `phase` belongs to. */
  private n: number | undefined;

  constructor(problem: Problem, windows: Windows, count: number) {
    const nodes = halfOrbitNodes(problem.orbit, count);
    this.nodes = nodes;
    this.problem = problem;
    this.windowed = windows.last > 1;
    this.fades = problem.fade
      ? new Fades(problem.orbit, problem.system.l, this.windowed ? windows.width : Infinity)
      : undefined;
    this.heights = nodes.r.map((r) => r - 2);
    this.plus = windows.bands(nodes.r, true);
    this.minus = windows.bands(nodes.r, false);
    this.substitution = new BackSubstitution(problem.system, this.heights);
    this.phase = { cos: new Float64Array(count), sin: new Float64Array(count) };
    this.turn = { cos: new Float64Array(count), sin: new Float64Array(count) };
    phaseFactors(nodes, 1, 0, this.turn.cos, this.turn.sin);
    this.noise = new Float64Array(count);
  }

  /** Takes up another source on the same orbit, with the same radial system. */
  use(problem: Problem): void {
    if (problem === this.problem) return;
    this.problem = problem;
    this.n = undefined;
  }

  /** Writes the amplitudes of a harmonic, with their root-mean-square errors from rounding at the nodes. */
  integrate(n: number, omega: number, inward: RadialMarch, upward: RadialMarch, out: Float64Array): void {
    const { substitution, problem } = this;
    const { channels } = substitution;
    const { count } = this.nodes;
    const { fast, system } = problem;
    const table = fast && !this.windowed && Math.abs(omega) > fast.above ? fast.jumps : problem.jumps;
    this.setPhases(n);
    inward.evaluate(this.heights, count, substitution.inward);
    upward.evaluate(this.heights, count, substitution.upward);
    const { radial, spectral } = this.factors(table, this.fades?.select(omega) ?? -1);
    table.spectral.run({ l: system.l, ω: omega }, 1, spectral);
    substitution.load(table, radial, spectral, this.phase.cos, this.phase.sin);
    substitution.solve();
    this.weighRounding(n, omega);
    const size = system.functions.length;
    for (let plus = 0, minus = size; plus < size; plus++, minus++) {
      sumBands(this.plus, channels, 3 * plus * count, 3, out, 3 * plus, 6 * size);
      sumBands(this.minus, channels, 3 * (minus + 1) * count - 3, -3, out, out.length - 3 * (size - plus), -6 * size);
    }
    for (let at = 2; at < out.length; at += 3) out[at] = Number.EPSILON * Math.sqrt(out[at]);
  }

  /** Turns the third number of each node in the channels into its variance, in squared machine epsilons. */
  private weighRounding(n: number, omega: number): void {
    const { noise } = this;
    const { channels } = this.substitution;
    const { count, r, deltaPhi } = this.nodes;
    const { orbit, m, system } = this.problem;
    const { arithmetic, l2, n2, eN2, azimuth2, wave2 } = NODE_NOISE;
    const common = l2 * system.l * system.l + NODE_NOISE.n * Math.abs(n) + (n2 + eN2 * orbit.e) * n * n;
    for (let j = 0; j < count; j++) {
      const azimuth = m * deltaPhi[j];
      const wave = omega * r[j];
      noise[j] = common + azimuth2 * azimuth * azimuth + wave2 * wave * wave;
    }
    for (let at = 0; at < channels.length; ) {
      for (let j = 0; j < count; j++, at += 3) {
        channels[at + 2] = arithmetic * channels[at + 2] + noise[j] * squareAt(channels, at);
      }
    }
  }

  private factors(table: Table, fade: number): Factors {
    const { problem, tabulated } = this;
    const { count, r, drdt } = this.nodes;
    const width = table.terms.length;
    if (!tabulated.has(table)) {
      tabulated.set(table, {
        radial: new Float64Array(width * count),
        spectral: new Float64Array(width),
        problem: undefined,
        fade,
      });
    }
    const factors = tabulated.get(table) as Factors;
    if (factors.problem === problem && factors.fade === fade) return factors;
    factors.fade = fade;
    const weight =
      fade < 0 || !this.fades ? this.nodes.weight : this.fades.weights(fade, r).map((w, j) => w * this.nodes.weight[j]);
    factors.problem = problem;
    const radial = table.radial.run({ r, x: this.heights, ṙ: drdt, ...problem.constants }, count, factors.radial);
    for (let at = 0; at < radial.length; ) for (let j = 0; j < count; j++) radial[at++] *= weight[j];
    return factors;
  }

  /** The phase is $n\Omega_r t - m(\phi - \Omega_\phi t)$, and a neighbouring harmonic's needs only a rotation. */
  private setPhases(n: number): void {
    const { cos, sin } = this.phase;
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
