import type { Side } from "@emri/cascade";
import type { BoundOrbit } from "@emri/geodesic";
import { halfOrbitNodes } from "@emri/geodesic/internal";
import { ConvergenceError } from "@emri/math";
import { CompensatedSum, equatorialHarmonic } from "@emri/math/internal";
import type { Harmonic, Mode } from "./solve-harmonic.ts";

const MAX_NODES = 2 ** 16;
/** Two rules that agree this well leave the finer, of twice the nodes, with rounding alone. */
const AGREEMENT = 1e-12;

/** A function of $r$ at one radius, with its derivative. */
type Graph = readonly [value: number, slope: number];
/** A static solution, by the names of the amplitudes. Those that are missing are 0. */
type Solution = Readonly<Record<string, Graph>>;

const sum = (...parts: Graph[]): Graph => parts.reduce((a, b) => [a[0] + b[0], a[1] + b[1]]);
const times = (...parts: Graph[]): Graph => parts.reduce((a, b) => [a[0] * b[0], a[0] * b[1] + a[1] * b[0]]);

/** The time average of a smooth function of the particle's radius and velocity. */
function average(orbit: BoundOrbit, of: (r: number, drdt: number) => number): number {
  for (let count = 16, previous = Number.NaN; count <= MAX_NODES; count *= 2) {
    const { r, drdt, weight } = halfOrbitNodes(orbit, count);
    const total = new CompensatedSum();
    let modulus = 0;
    for (let k = 0; k < count; k++) {
      const term = weight[k] * of(r[k], drdt[k]);
      total.add(term);
      modulus += Math.abs(term);
    }
    if (Math.abs(total.value - previous) <= AGREEMENT * modulus) return total.value;
    previous = total.value;
  }
  throw new ConvergenceError(`a time average of the static source did not converge on ${MAX_NODES} nodes`);
}

/**
 * The static monopoles: B is regular at the horizon, and A - B, C and D keep the metric bounded far out. Each is given
 * by $h_{tt}/f$, $f h_{rr}$ and $K$, in powers of $1/r$ so that nothing cancels there.
 */
function monopoles(x: number): Record<"B" | "AB" | "C" | "D", Solution> {
  const r = x + 2;
  const powers = (...coefficients: number[]): Graph =>
    sum(...coefficients.map((c, k): Graph => [c / r ** k, (-k * c) / r ** (k + 1)]));
  const f: Graph = [x / r, 2 / (r * r)];
  const overF: Graph = [r / x, -2 / (x * x)];
  const lnF: Graph = [-Math.log1p(2 / x), 2 / (r * x)];
  const lnR: Graph = [Math.log(r), 1 / r];
  const solution = (tt: Graph, rr: Graph, K: Graph): Solution => ({
    h1: times([x, 1], sum(tt, rr)),
    h3: times([2 * r, 2], K),
    h6: times([r, 1], sum(tt, times([-1, 0], rr))),
  });
  const K_D = sum(powers(0, 1, 4, 28 / 3), times(powers(-1, 0, 0, 8), lnF), times(powers(0, 0, 0, 8), lnR));
  const tt_D = times(overF, sum(powers(0, 3), times(powers(0, -1), K_D)));
  const rr_D = sum(
    times(overF, sum(powers(0, 1, -5, -20 / 3, 28), times(powers(0, 0, 0, -16, 24), lnR))),
    times(powers(-1, 1, 2, -12), lnF),
  );
  return {
    // Here h_tt/f + f h_rr = f² (1 + 2/r), which would cancel at the horizon.
    B: {
      ...solution(powers(0, -1, -2, -4), powers(1, -1, -2, 12), powers(1, 0, 0, -8)),
      h1: times([x, 1], f, f, powers(1, 2)),
    },
    AB: solution(powers(-1, 1, 2, 4), powers(0, 1, 2, -12), powers(0, 0, 0, 8)),
    C: solution(times(overF, powers(0, 0, 0, 0, -1)), times(overF, powers(0, 0, 0, -2, 3)), powers(0, 0, 0, 1)),
    D: solution(tt_D, rr_D, K_D),
  };
}

/** A static field at $x = r - 2$ on one side, as solutions with their coefficients. */
type StaticField = (x: number, side: Side) => readonly (readonly [number, Solution])[];

/** The monopole of Barack and Sago (arXiv:1002.2386), which is regular and leaves the black hole's mass unchanged. */
function staticMonopole(orbit: BoundOrbit): StaticField {
  const { energy: E, angularMomentum: L } = orbit;
  const coefficients = (r: number, drdt: number): Record<"a" | "b" | "c" | "d", number> => {
    const f = 1 - 2 / r;
    const d = (8 * Math.PI * f * equatorialHarmonic(0, 0).value) / (3 * E);
    const radial = (3 * d * (E * drdt) ** 2) / f ** 3;
    const angular = 3 * d * (L / r) ** 2;
    const a = radial + angular;
    const b = a / 3 - d * Math.log1p(-2 / r);
    const { B, D } = monopoles(r - 2);
    return { a, b, c: r ** 3 * (((a + b) * B.h3[0] - d * D.h3[0]) / (2 * r) - angular), d };
  };
  const [a, b, c, d] = (["a", "b", "c", "d"] as const).map((name) =>
    average(orbit, (r, drdt) => coefficients(r, drdt)[name]),
  );
  return (x, side) => {
    const { B, AB, C, D } = monopoles(x);
    return side === "inner"
      ? [[b, B]]
      : [
          [a, AB],
          [c, C],
          [d, D],
        ];
  };
}

/** The odd dipole of Barack and Sago, in which the black hole gains no spin. */
function staticDipole(orbit: BoundOrbit): StaticField {
  const c = (32 * Math.PI * orbit.angularMomentum * equatorialHarmonic(1, 0).dTheta) / 3;
  const b = c * average(orbit, (r) => r ** -3);
  return (x, side) => {
    const r = x + 2;
    return side === "inner" ? [[b, { h8: [r * r, 2 * r] }]] : [[c, { h8: [1 / r, -1 / (r * r)] }]];
  };
}

/** Whether the static harmonic of a mode is a choice, which the field equations alone do not make. */
export function isChosen(l: number, m: number): boolean {
  return l < 2 && m === 0;
}

/** The static harmonic of $l = 0$, or of $l = 1$ and $m = 0$, in closed form. */
export function chosenHarmonic({ orbit, l, system }: Mode, nodes: number): Harmonic {
  const { names, weights, size } = system;
  const field = l === 0 ? staticMonopole(orbit) : staticDipole(orbit);
  const at: Harmonic["at"] = (x, side) => {
    const state = new Float64Array(4 * size);
    let modulus = 0;
    for (const [coefficient, solution] of field(x, side)) {
      names.forEach((name, i) => {
        const [value, slope] = solution[name] ?? [0, 0];
        state[2 * i] += coefficient * value;
        state[2 * (size + i)] += coefficient * slope;
        modulus += weights[i] * Math.abs(coefficient * value);
      });
    }
    return { state, noise: 2 * Number.EPSILON * modulus };
  };
  return { n: 0, omega: 0, nodes, at };
}
