import { combine, type Estimate } from "./estimate.ts";

/** The polynomial's degree. A wave that turns by {@link REACH} from the centre to an end is resolved to rounding. */
const DEGREE = 20;

/** The largest phase, in radians, between the centre of a stencil and its end. */
export const REACH = 2.5;

/** The index of the node at 0. */
export const CENTRE: number = DEGREE / 2;

/** The Chebyshev-Lobatto nodes on $[-1, 1]$, ascending. */
export const NODES: readonly number[] = Array.from({ length: DEGREE + 1 }, (_, j) =>
  Math.sin((Math.PI * (j - CENTRE)) / DEGREE),
);

/** The weights that give a derivative at the centre of the interpolating polynomial, from its barycentric form. */
function centralWeights(order: 1 | 2): number[] {
  const weights = NODES.map((x, j) => {
    if (j === CENTRE) return 0;
    const ratio = (-1) ** (j - CENTRE) * (j === 0 || j === DEGREE ? 0.5 : 1);
    return order === 1 ? -ratio / x : (-2 * ratio) / (x * x);
  });
  weights[CENTRE] = -weights.reduce((sum, weight) => sum + weight);
  return weights;
}

const WEIGHTS = { 1: centralWeights(1), 2: centralWeights(2) };

/** The nodes of a stencil of half-width `step` about `centre`. */
export function stencil(centre: number, step: number): number[] {
  return NODES.map((x) => centre + step * x);
}

/** A derivative at the centre of a stencil, by spectral differentiation of the values at its nodes. */
export function differentiate(values: readonly Estimate[], step: number, order: 1 | 2): Estimate {
  const sum = combine(...values.map((value, j) => [WEIGHTS[order][j] / step ** order, value] as const));
  return { ...sum, size: Math.hypot(sum.re, sum.im) };
}
