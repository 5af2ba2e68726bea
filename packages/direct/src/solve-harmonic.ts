import type { Side } from "@emri/cascade";
import type { BoundOrbit } from "@emri/geodesic";
import { horizonSeries, infinitySeries } from "./boundary-series.ts";
import { type CausalBasis, causalBasis } from "./causal-basis.ts";
import type { RadialSystem } from "./radial-system.ts";
import { type RadialTerm, RadialTrack } from "./radial-track.ts";
import { roundingOf, shellFields, sumShells, type Weights } from "./shell-weights.ts";
import { accumulate, norm } from "./small-matrices.ts";
import { sourceShells, sourceSize } from "./source-jumps.ts";
import { SIDES, type SourceWindows } from "./source-windows.ts";

/** A static harmonic is solved at this frequency, which changes it by less than rounding out to $r = 10^8$. */
export const MIN_FREQUENCY = 1e-24;
const MAX_NODES = 2 ** 13;
/** The ratio of the node counts of successive rules. */
const REFINEMENT = 1.25;
/** Two rules that differ by no more than this many times the rounding agree. */
const AGREEMENT = 8;
/** Below this many times the rounding, a difference that has stopped falling is rounding as well. */
const PLATEAU = 1000;
/** The probes follow errors only to first order, and so only up to this relative size. */
const MAX_LOSS = 0.01;

/** What the harmonics of a mode share. */
export interface Mode {
  readonly orbit: BoundOrbit;
  readonly l: number;
  readonly m: number;
  readonly system: RadialSystem;
  readonly windows: SourceWindows;
}

/** One harmonic of the field. */
export interface Harmonic {
  readonly n: number;
  readonly omega: number;
  /** The coarser of the two rules that agreed: a good first try for the next harmonic. */
  readonly nodes: number;
  /** The field at $x = r - 2$, for the times at which that is on the given side of the particle. */
  at(x: number, side: Side): RadialTerm;
}

/** The field of the part of the source that a window gives to one side. */
interface Part {
  readonly window: number;
  readonly side: Side;
  readonly sums: readonly Weights[];
}

/** The source of a harmonic, integrated on one rule. */
interface Integral {
  readonly parts: readonly Part[];
  /** The largest relative error that the probes show in the solutions, or in the field of a shell. */
  readonly loss: number;
}

function integrate(mode: Mode, n: number, omega: number, bases: Record<Side, CausalBasis>, nodes: number): Integral {
  const { system, windows } = mode;
  const shells = sourceShells(mode, system.names, n, nodes);
  const fields = shellFields(system, omega, bases, shells);
  const parts = SIDES.flatMap((side) => {
    const own = fields.map((field) => field[side]);
    return windows.edges.flatMap((edge, window) => {
      if (edge === (side === "inner" ? Infinity : 0)) return [];
      const shares = shells.map(({ r }) => windows.share(window, r, side));
      return { window, side, sums: sumShells(bases[side], own, shares) };
    });
  });
  const losses = fields.map(({ inner, outer }) => {
    const size = norm(inner.weights[0]) + norm(outer.weights[0]);
    return size === 0 ? 0 : (roundingOf(inner.weights) + roundingOf(outer.weights)) / size;
  });
  return { parts, loss: Math.max(bases.inner.worstStray, bases.outer.worstStray, ...losses) };
}

/** Adds the changes from `coarse` to the first probe of `fine`, and returns the largest in units of the rounding. */
function compare(fine: readonly Part[], coarse: readonly Part[]): number {
  let worst = 0;
  for (const [k, { sums }] of fine.entries()) {
    for (const [stop, weights] of sums.entries()) {
      const change = weights[0].slice();
      accumulate(change, coarse[k].sums[stop][0], -1);
      if (norm(change) > 0) worst = Math.max(worst, norm(change) / roundingOf(weights));
      accumulate(weights[1], change, 1);
    }
  }
  return worst;
}

/** Integrates on finer and finer rules until two agree. What is left of their difference counts as error. */
function refine(integrateOn: (nodes: number) => Integral, firstNodes: number): Integral & { nodes: number } {
  let coarse = integrateOn(firstNodes);
  for (let nodes = firstNodes, previous = Infinity; ; ) {
    const finer = Math.ceil(REFINEMENT * nodes);
    const fine = integrateOn(finer);
    const difference = compare(fine.parts, coarse.parts);
    if (difference <= AGREEMENT || finer >= MAX_NODES || fine.loss > MAX_LOSS) return { ...fine, nodes };
    if (difference < PLATEAU && difference > previous / 4) return { ...fine, nodes: firstNodes };
    [coarse, nodes, previous] = [fine, finer, difference];
  }
}

/** Adds up the tracks of a point's window. It stands apart so that a harmonic does not keep its bases alive. */
function reader(windows: SourceWindows, byWindow: readonly RadialTrack[][], doubt: number): Harmonic["at"] {
  return (x, side) => {
    const [{ state, noise }, other] = byWindow[windows.choose(x + 2, side)].map((track) => track.at(x));
    if (other !== undefined) accumulate(state, other.state, 1);
    return { state, noise: noise + (other?.noise ?? 0) + doubt };
  };
}

/** Solves harmonic `n` of a mode, on rules of `firstNodes` nodes or more. */
export function solveHarmonic(mode: Mode, n: number, firstNodes: number): Harmonic {
  const { orbit, m, system, windows } = mode;
  const omega = m * orbit.omegaPhi + n * orbit.omegaR;
  const frequency = Math.abs(omega) < MIN_FREQUENCY ? MIN_FREQUENCY : omega;
  const [low, high] = [orbit.rMin - 2, orbit.rMax - 2];
  const bases = {
    inner: causalBasis(system, frequency, horizonSeries(system, frequency), low, high),
    outer: causalBasis(system, frequency, infinitySeries(system, frequency, high), high, low),
  };
  const { parts, loss, nodes } = refine((count) => integrate(mode, n, frequency, bases, count), firstNodes);
  const byWindow = windows.edges.map((): RadialTrack[] => []);
  for (const { window, side, sums } of parts) {
    byWindow[window].push(new RadialTrack(system, frequency, bases[side], sums, windows.isPlain(window)));
  }
  // With no digit left the probes say nothing, and a field may be as large as the Green function's pole at ω = 0 allows.
  const doubt = loss > MAX_LOSS ? sourceSize(orbit, m, system) * (1 + frequency ** -2) : 0;
  return { n, omega, nodes, at: reader(windows, byWindow, doubt) };
}

/** The largest weighted modulus of the amplitudes of a state. */
export function sizeOf({ weights }: RadialSystem, state: Float64Array): number {
  let square = 0;
  for (let i = 0; i < weights.length; i++) {
    square = Math.max(square, weights[i] ** 2 * (state[2 * i] ** 2 + state[2 * i + 1] ** 2));
  }
  return Math.sqrt(square);
}
