import { RadialReader, type SolvedHarmonic, squareAt, wronskian } from "@emri/cascade/internal";
import type { BoundOrbit } from "@emri/geodesic";
import { abs, add, type Complex, ConvergenceError, complex, divide, multiply, subtract } from "@emri/math";
import type { Amplitude } from "@emri/rwz-ehs";
import { crossLibration } from "./cross-libration.ts";
import { generatorSystem, PSI, STATE, X, ZETA } from "./layout.ts";
import { type LibrationMesh, librationMesh, type MeshDemand } from "./libration-mesh.ts";
import { matchParticular } from "./match-particular.ts";
import { cross, plusTimes, type RadialValue, radialValue, sizeOf, times } from "./radial-value.ts";
import { standardSource } from "./standard-source.ts";

/** Harmonics share a mesh while their frequencies are within this factor. */
const MESH_RATIO = 1.2;

/** Where $C^+$ and $C^-$ of amplitude number `index` start in a harmonic without windows. */
export function amplitudePlaces({ amplitudes }: SolvedHarmonic, index: number): { plus: number; minus: number } {
  // The four quarters are C⁺ and C⁻ of window 0, then of window 1. The first has all of C⁻, and the second all of C⁺.
  return { plus: amplitudes.length / 2 + 3 * index, minus: amplitudes.length / 4 + 3 * index };
}

/** The extended part of one harmonic of the generator at one radius, and the Regge-Wheeler function that drives it. */
export interface Driven {
  readonly xi: RadialValue;
  readonly source: Complex;
}

/** The outcome of the five steps for one harmonic, in the normalisation of its radial tracks. */
export interface ParticularHarmonic {
  /** $C^+_\text{ext}$ and $C^-_\text{ext}$. */
  readonly plus: Amplitude & { readonly scatter: number };
  readonly minus: Amplitude & { readonly scatter: number };
  /** The standard solution, and the extended solutions of the two sides, at one of the solver's radii. */
  at(radius: number): { readonly standard: Driven; readonly outer: Driven; readonly inner: Driven };
}

/** The solutions that belong to one boundary. */
interface Side {
  /** $C_\Psi$. */
  readonly psi: Amplitude;
  /** The radial states at the nodes and at the edges. */
  readonly nodes: Float64Array;
  readonly edges: Float64Array;
  /** The homogeneous solution at the edges. */
  readonly x: readonly RadialValue[];
}

/** The particular solution for the extended source of a side: $C_\text{RW}\,z = -i C_\Psi \zeta$. */
function particular({ psi, edges }: Side, edge: number): RadialValue {
  return times(complex(psi.im, -psi.re), radialValue(edges, STATE * edge + ZETA));
}

/** $C_\text{RW} = -i\omega C_\Psi/2$. */
function reggeWheeler({ psi }: Side, omega: number): Complex {
  return multiply(complex(0, -omega / 2), psi);
}

/** $\int dr\, 2\,|x|\,|R^\text{std}|$, with the size that $R^\text{std}$ would have without cancellation. */
function sourceSize({ count, heights, tortoiseWeight }: LibrationMesh, source: Float64Array, { nodes }: Side): number {
  let sum = 0;
  for (let j = 0, at = X; j < count; j++, at += STATE) {
    const dr = (tortoiseWeight[j] * heights[j]) / (heights[j] + 2);
    sum += 2 * dr * source[3 * j + 2] * Math.sqrt(squareAt(nodes, at));
  }
  return sum;
}

/**
 * The five steps of Hopper and Evans for $L_1 \xi = 2 f R^\text{std}$. The particular solutions $\xi_p^\infty$ and
 * $\xi_p^H$ (steps 1 and 2) and the homogeneous ones (3 and 4) reach the libration region as radial tracks. The
 * particular ones are integrated across it through the standard source, and are then matched (step 5).
 */
export class ParticularSolver {
  private readonly orbit: BoundOrbit;
  private readonly demand: Omit<MeshDemand, "frequency">;
  private readonly inReader: RadialReader;
  private readonly upReader: RadialReader;
  private readonly meshes = new Map<number, LibrationMesh>();

  /** `radii` are where the solutions themselves are wanted. */
  constructor(orbit: BoundOrbit, l: number, m: number, { radii = [], density = 1 }: Partial<MeshDemand> = {}) {
    this.orbit = orbit;
    this.demand = { l, m, radii, density };
    this.inReader = new RadialReader(generatorSystem(l), "in");
    this.upReader = new RadialReader(generatorSystem(l), "up");
  }

  /** Needs the harmonic's radial tracks and its $C_\Psi$, and reads no other amplitude. */
  solve(harmonic: SolvedHarmonic): ParticularHarmonic {
    const { l, m } = this.demand;
    const { n, omega } = harmonic;
    const mesh = this.mesh(omega);
    const { panels, edges } = mesh;
    const [inner, outer] = [this.side(mesh, harmonic, false), this.side(mesh, harmonic, true)];
    const phases = mesh.meanAnomaly.map((anomaly, j) => n * anomaly - m * mesh.deltaPhi[j]);
    const source = standardSource(
      mesh,
      { inward: inner.nodes, upward: outer.nodes, phases },
      divide(complex(1), wronskian(edges[0], inner.edges, outer.edges, 0)),
    );
    const equation = { mesh, l, omega, source: source.values };
    const fromHorizon = crossLibration(equation, particular(inner, 0), 1);
    const fromInfinity = crossLibration(equation, particular(outer, panels), -1);
    const w1 = wronskian(edges[0], inner.edges, outer.edges, X);

    // The whole integrals c± must be the amplitudes C_RW, which come from other nodes and another source.
    const defect = (side: Side, whole: Complex, size: number): number => {
      const excess = abs(subtract(whole, reggeWheeler(side, omega))) - Math.abs(omega / 2) * side.psi.error;
      return excess > 0 && size > 0 ? excess / size : 0;
    };
    // Each node's phase is rounded by about n ulps, and the nodes average that down.
    const rounding = Number.EPSILON * Math.sqrt(4 + l + (3 * n * n) / Math.max(1, mesh.count));
    const sourceError = Math.max(
      rounding,
      defect(outer, source.plus[panels], source.plusSize),
      defect(inner, source.minus[0], source.minusSize),
    );
    const amplitude = (opposite: Side): ParticularHarmonic["plus"] => {
      const match = matchParticular({ heights: edges, fromHorizon, fromInfinity }, opposite.x, w1);
      const start = (side: Side, edge: number): number =>
        side.psi.error * abs(cross(edges[edge], radialValue(side.edges, STATE * edge + ZETA), opposite.x[edge]));
      const driven = sourceError * sourceSize(mesh, source.values, opposite);
      const inherited = Math.hypot(start(inner, 0), start(outer, panels), driven) / abs(w1);
      const error = Math.hypot(match.scatter, rounding * match.size, inherited);
      if (Number.isFinite(error)) return { ...match.value, error, scatter: match.scatter };
      throw new ConvergenceError(`the particular solutions for l = ${l}, m = ${m}, n = ${n} overflow a double`);
    };
    const [plus, minus] = [amplitude(inner), amplitude(outer)];

    const at: ParticularHarmonic["at"] = (radius) => {
      const edge = mesh.stops[radius];
      const master = (side: Side, c: Complex): Complex => multiply(c, radialValue(side.edges, STATE * edge).value);
      const extended = (side: Side, c: Complex): Driven => ({
        xi: plusTimes(particular(side, edge), c, side.x[edge]),
        source: master(side, reggeWheeler(side, omega)),
      });
      // Of the two equal forms of the standard solution, this takes the one that cancels less.
      const xi =
        minus.error * sizeOf(inner.x[edge].value) < plus.error * sizeOf(outer.x[edge].value)
          ? plusTimes(fromHorizon[edge], minus, inner.x[edge])
          : plusTimes(fromInfinity[edge], plus, outer.x[edge]);
      const standard = { xi, source: add(master(outer, source.plus[edge]), master(inner, source.minus[edge])) };
      return { standard, outer: extended(outer, plus), inner: extended(inner, minus) };
    };
    return { plus, minus, at };
  }

  private mesh(omega: number): LibrationMesh {
    const { orbit, demand, meshes } = this;
    const level = Math.max(0, Math.ceil(Math.log(Math.abs(omega) / orbit.omegaPhi) / Math.log(MESH_RATIO)));
    const mesh =
      meshes.get(level) ?? librationMesh(orbit, { ...demand, frequency: orbit.omegaPhi * MESH_RATIO ** level });
    meshes.set(level, mesh);
    return mesh;
  }

  private side(mesh: LibrationMesh, harmonic: SolvedHarmonic, outer: boolean): Side {
    const [reader, track] = outer ? [this.upReader, harmonic.upward] : [this.inReader, harmonic.inward];
    const [nodes, edges] = [mesh.heights, mesh.edges].map((heights) => {
      const states = new Float64Array(STATE * heights.length);
      reader.evaluate(track, heights, 0, heights.length, states);
      return states;
    });
    const [re, im, error] = harmonic.amplitudes.subarray(amplitudePlaces(harmonic, PSI)[outer ? "plus" : "minus"]);
    const x = Array.from(mesh.edges, (_, edge) => radialValue(edges, STATE * edge + X));
    return { psi: { re, im, error }, nodes, edges, x };
  }
}
