import { abs, add, type Complex, complex, divide, scale, subtract } from "@emri/math";
import { cross, crossSize, type RadialValue } from "./radial-value.ts";

/** The two particular solutions at ascending heights $r - 2$. */
export interface ParticularPair {
  readonly heights: Float64Array;
  readonly fromHorizon: readonly RadialValue[];
  readonly fromInfinity: readonly RadialValue[];
}

/** The multiple of a homogeneous solution that makes a particular solution causal. */
export interface Match {
  readonly value: Complex;
  /** The weighted root mean square of the departures of the single radii from `value`. */
  readonly scatter: number;
  /** The size that it would have without cancellation, at the best radius. */
  readonly size: number;
}

/**
 * Solves $\xi_p^H + C^- x^- = \xi_p^\infty + C^+ x^+$ and its derivative for one of the constants, at every height:
 * $C^\pm = w(\xi_p^\infty - \xi_p^H, x^\mp)/W_1$, with $w(u, v) = f\,(u v' - v u')$. `opposite` is $x^\mp$.
 *
 * Each particular solution grows away from its start, and there its rounding hides the other constant. So the
 * heights are averaged with the inverse squares of their rounding errors as weights.
 */
export function matchParticular(pair: ParticularPair, opposite: readonly RadialValue[], wronskian: Complex): Match {
  const { heights, fromHorizon, fromInfinity } = pair;
  const estimates = opposite.map((x, k) =>
    divide(subtract(cross(heights[k], fromInfinity[k], x), cross(heights[k], fromHorizon[k], x)), wronskian),
  );
  const sizes = opposite.map(
    (x, k) => crossSize(heights[k], fromInfinity[k], x) + crossSize(heights[k], fromHorizon[k], x),
  );
  const least = sizes.reduce((a, b) => Math.min(a, b));
  const weights = sizes.map((size) => (size === least ? 1 : (least / size) ** 2));
  const total = weights.reduce((a, b) => a + b);
  const best = estimates[sizes.indexOf(least)];
  const shift = estimates.reduce((sum, c, k) => add(sum, scale(subtract(c, best), weights[k] / total)), complex(0));
  const value = add(best, shift);
  const scatter = estimates.reduce(
    (sum, c, k) => Math.hypot(sum, Math.sqrt(weights[k] / total) * abs(subtract(c, value))),
    0,
  );
  return { value, scatter, size: least / abs(wronskian) };
}
