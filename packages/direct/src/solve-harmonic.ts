import type { BoundOrbit } from "@emri/geodesic";
import { abs, add, type Complex, ConvergenceError, complex, scale, subtract } from "@emri/math";
import { factorise } from "@emri/ode/internal";
import { horizonCondition, infinityCondition } from "./boundary-conditions.ts";
import { CausalBasis, type Solutions } from "./causal-basis.ts";
import { type Shell, sourceJumps } from "./source-jumps.ts";
import type { Side, SourceWindows } from "./source-windows.ts";

/** A static harmonic is solved at this frequency, which changes it by less than rounding out to $r = 10^8$. */
const MIN_FREQUENCY = 1e-24;
const MAX_NODES = 2 ** 14;
/** The ratio of the node counts of successive rules. */
const REFINEMENT = 1.25;
/** Two rules that agree to this fraction of the integral of the modulus differ only by rounding. */
const AGREEMENT = 1e-14;
const SIDES = ["inner", "outer"] as const;

/** What the harmonics of a mode share. */
export interface Mode {
  readonly orbit: BoundOrbit;
  readonly l: number;
  readonly m: number;
  readonly windows: SourceWindows;
}

/** The weight of one solution of a basis, which is an integral over the source. */
export interface Amplitude {
  value: Complex;
  /** The integral of the modulus, which sets the rounding. */
  modulus: number;
  /** The difference from the value on a coarser rule. */
  change: number;
}

/** One harmonic of the field. */
export interface Harmonic {
  readonly n: number;
  readonly omega: number;
  readonly windows: SourceWindows;
  readonly bases: Record<Side, CausalBasis>;
  /** For each window and side, the three amplitudes. */
  readonly amplitudes: readonly Record<Side, Amplitude[]>[];
  /** The coarser of the two rules that agreed: a good first try for the next harmonic. */
  readonly nodes: number;
}

/** Variation of parameters: the weights of the solutions on each side of a shell, which meet there with its jump in slope. */
function shellField({ r, jump }: Shell, solutions: Record<Side, Solutions>): Record<Side, Complex[]> {
  const states = SIDES.flatMap((side) => solutions[side](r - 2));
  const values = jump.map((_, i) => states.map(({ value }) => value[i]));
  const slopes = jump.map((_, i) => states.map(({ derivative }) => scale(derivative[i], r)));
  const weights = factorise([...values, ...slopes])([...jump.map(() => complex(0)), ...jump.map((z) => scale(z, r))]);
  return { inner: weights.slice(0, 3).map((weight) => scale(weight, -1)), outer: weights.slice(3) };
}

function integrate(
  shells: readonly Shell[],
  solutions: Record<Side, Solutions>,
  windows: SourceWindows,
): Record<Side, Amplitude[]>[] {
  const fields = shells.map((shell) => shellField(shell, solutions));
  return windows.edges.map((_, window) => {
    const parts = shells.map(({ r }) => windows.split(window, r));
    function amplitude(side: Side, j: number): Amplitude {
      const sum = { value: complex(0), modulus: 0, change: 0 };
      fields.forEach((field, k) => {
        const term = scale(field[side][j], parts[k][side]);
        sum.value = add(sum.value, term);
        sum.modulus += Math.abs(term.re) + Math.abs(term.im);
      });
      return sum;
    }
    return { inner: [0, 1, 2].map((j) => amplitude("inner", j)), outer: [0, 1, 2].map((j) => amplitude("outer", j)) };
  });
}

/** Records in `fine` its changes from `coarse`, and tells whether they are within `tolerance` of the moduli. */
function agree(fine: Amplitude[], coarse: readonly Amplitude[], tolerance: number): boolean {
  const size = Math.max(...fine.map(({ modulus }) => modulus));
  for (const [j, amplitude] of fine.entries()) amplitude.change = abs(subtract(amplitude.value, coarse[j].value));
  return fine.every(({ change }) => change <= tolerance * size);
}

/** Solves harmonic `n` of a mode, on finer and finer rules from `firstNodes` on, until two agree. */
export function solveHarmonic({ orbit, l, m, windows }: Mode, n: number, firstNodes: number): Harmonic {
  const omega = m * orbit.omegaPhi + n * orbit.omegaR;
  const frequency = Math.abs(omega) < MIN_FREQUENCY ? MIN_FREQUENCY : omega;
  const bases = {
    inner: new CausalBasis(horizonCondition(l, frequency), orbit.rMin - 2),
    outer: new CausalBasis(infinityCondition(l, frequency, orbit.rMax - 2), orbit.rMax - 2),
  };
  const path = windows.radii.map((r) => r - 2);
  const solutions = { inner: bases.inner.cross(path), outer: bases.outer.cross(path.toReversed()) };
  // The phase is rounded in proportion to n.
  const tolerance = AGREEMENT + Math.abs(n) * Number.EPSILON;

  let coarse = integrate(sourceJumps(orbit, l, m, n, firstNodes), solutions, windows);
  for (let nodes = firstNodes; nodes <= MAX_NODES; nodes = Math.ceil(REFINEMENT * nodes)) {
    const amplitudes = integrate(sourceJumps(orbit, l, m, n, Math.ceil(REFINEMENT * nodes)), solutions, windows);
    if (amplitudes.every((fine, window) => SIDES.every((side) => agree(fine[side], coarse[window][side], tolerance)))) {
      return { n, omega, windows, bases, amplitudes, nodes };
    }
    coarse = amplitudes;
  }
  throw new ConvergenceError(`the source integrals of harmonic n = ${n} did not converge on ${MAX_NODES} nodes`);
}
