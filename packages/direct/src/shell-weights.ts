import type { Side } from "@emri/cascade";
import { type CausalBasis, PROBES, stepOf } from "./causal-basis.ts";
import { type RadialSystem, stateWeights } from "./radial-system.ts";
import { accumulate, apply, backSubstitute, eliminate, norm, scatter } from "./small-matrices.ts";
import type { Shell } from "./source-jumps.ts";
import { SIDES } from "./source-windows.ts";

/** Weights of the orthonormal solutions at one stop: first those of the field, then those of each probe. */
export type Weights = readonly Float64Array[];

/** The field of one shell on one side. */
export interface ShellField {
  /** The stop whose solutions are meant. */
  readonly stop: number;
  readonly weights: Weights;
}

/**
 * Variation of parameters: the weights of the solutions on each side of each shell, which meet there with its jump in
 * slope. The probes solve the same equations for the mismatch that rounding in the solutions makes. So they grow with
 * the condition number of the matching, and in the directions in which it is ill-conditioned.
 */
export function shellFields(
  system: RadialSystem,
  omega: number,
  bases: Record<Side, CausalBasis>,
  shells: readonly Shell[],
): Record<Side, ShellField>[] {
  const { size } = system;
  const width = 2 * size;
  const [matrix, states] = [new Float64Array(2 * width * width), new Float64Array(width * width)];
  const draw = scatter();
  // The rounding of the matching itself. The shells of one step share it, as they share its series.
  const roundings = bases.inner.steps.map(() => Array.from({ length: PROBES }, () => draw(width)));
  return shells.map(({ r, jump }) => {
    const rowWeights = stateWeights(system, omega, r - 2);
    const stops = SIDES.map((side, half) => {
      const { stops, first, steps } = bases[side];
      const stop = stepOf(stops, first, r - 2);
      steps[stop - first].at(r - 2, states);
      for (let row = 0; row < width; row++) {
        const weight = side === "inner" ? -rowWeights[row] : rowWeights[row];
        for (let c = 0; c < width; c++) matrix[(2 * row + half) * width + c] = weight * states[row * width + c];
      }
      return stop;
    });
    const solve = eliminate(matrix, width);
    const jumps = new Float64Array(2 * width);
    for (let i = 0; i < size; i++) {
      jumps[width + 2 * i] = jump[i].re * rowWeights[size + i];
      jumps[width + 2 * i + 1] = jump[i].im * rowWeights[size + i];
    }
    const field = solve(jumps);
    const [inner, outer] = SIDES.map((side, half) => {
      const own = field.subarray(half * width, (half + 1) * width);
      return bases[side].probes[stops[half]].map(({ stray }) => apply(stray, own));
    });
    const probes = inner.map((mismatch, k) => {
      accumulate(mismatch, outer[k], -1);
      accumulate(mismatch, roundings[stops[0] - bases.inner.first][k], (Number.EPSILON * norm(field)) / 2);
      return solve(mismatch);
    });
    const all = [field, ...probes];
    return {
      inner: { stop: stops[0], weights: all.map((vector) => vector.subarray(0, width)) },
      outer: { stop: stops[1], weights: all.map((vector) => vector.subarray(width)) },
    };
  });
}

/** The weights of the same solution at the stop before `stop`. Each probe gains the error of the step. */
export function stepBack({ triangles, probes }: CausalBasis, stop: number, weights: Weights): Weights {
  return weights.map((vector, k) => {
    const earlier = vector.slice();
    if (k > 0) accumulate(earlier, apply(probes[stop][k - 1].slip, weights[0]), -1);
    return backSubstitute(triangles[stop], earlier);
  });
}

/** The weights at `stop` from those at the stop before it. */
function stepForward({ triangles, probes }: CausalBasis, stop: number, weights: Weights): Weights {
  const later = weights.map((vector) => apply(triangles[stop], vector));
  for (const [k, { slip }] of probes[stop].entries()) accumulate(later[k + 1], apply(slip, later[0]), 1);
  return later;
}

/**
 * The sum of the fields of all shells, each times its `share`, at each stop from the basis's `first` on. Shells further
 * from the boundary are carried back, and nearer ones forward, which is the extension of the homogeneous solutions.
 */
export function sumShells(basis: CausalBasis, fields: readonly ShellField[], shares: readonly number[]): Weights[] {
  const { stops, first, boundary } = basis;
  const zero = (): Weights => Array.from({ length: PROBES + 1 }, () => new Float64Array(2 * boundary.size));
  const add = (sum: Weights, part: Weights, factor = 1): void => {
    for (let k = 0; k < sum.length; k++) accumulate(sum[k], part[k], factor);
  };
  const own = stops.slice(first).map(zero);
  for (const [k, { stop, weights }] of fields.entries()) add(own[stop - first], weights, shares[k]);
  const sums = own.map(zero);
  for (let k = own.length - 2; k >= 0; k--) {
    sums[k] = stepBack(basis, first + k + 1, sums[k + 1]);
    add(sums[k], own[k]);
  }
  let passed = zero();
  for (let k = 1; k < own.length; k++) {
    add(passed, own[k - 1]);
    passed = stepForward(basis, first + k, passed);
    add(sums[k], passed);
  }
  return sums;
}

/** The typical rounding error of the solution with these weights: the root mean square of the probes. */
export function roundingOf([, ...probes]: Weights): number {
  return Math.hypot(...probes.map(norm)) / Math.sqrt(PROBES);
}
