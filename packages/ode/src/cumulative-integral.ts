import { ConvergenceError } from "@emri/math";
import { CompensatedSum } from "@emri/math/internal";

/** Chebyshev points on each panel, ends included. */
const POINTS = 24;
const MAX_NEWTON_STEPS = 20;
/** A Newton step this small, relative to $x$, leaves an error below rounding. */
const LAST_NEWTON_STEP = 1e-9;

// The five-point Gauss-Legendre rule on [0, 1], which spans the gap between two Chebyshev points.
const INNER = Math.sqrt(5 - 2 * Math.sqrt(10 / 7)) / 6;
const OUTER = Math.sqrt(5 + 2 * Math.sqrt(10 / 7)) / 6;
const INNER_WEIGHT = (322 + 13 * Math.sqrt(70)) / 1800;
const OUTER_WEIGHT = (322 - 13 * Math.sqrt(70)) / 1800;
const GAUSS_NODES = [0.5 - OUTER, 0.5 - INNER, 0.5, 0.5 + INNER, 0.5 + OUTER];
const GAUSS_WEIGHTS = [OUTER_WEIGHT, INNER_WEIGHT, 64 / 225, INNER_WEIGHT, OUTER_WEIGHT];

const BARYCENTRIC_WEIGHTS = Float64Array.from(
  { length: POINTS },
  (_, j) => (j % 2 === 0 ? 1 : -1) * (j === 0 || j === POINTS - 1 ? 0.5 : 1),
);

/** The last index below `values.length - 1` whose value is at most `target`, or 0. The values ascend. */
function intervalOf(values: Float64Array, target: number): number {
  let low = 0;
  let high = values.length - 1;
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (values[middle] <= target) low = middle;
    else high = middle;
  }
  return low;
}

/**
 * $F(x) = \int_0^x f$ and its inverse, for an analytic $f$, to a few ulps of $\int_0^x |f|$.
 *
 * On a panel that starts at $a$ it interpolates the mean $(F(x) - F(a))/(x - a)$, so $F$ keeps its relative precision
 * as $x \to 0$. The caller chooses the panels, and must keep every singularity of $f$ at least one panel's width away
 * from each: the interpolation error is then below $(3 + \sqrt 8)^{-24}$.
 */
export class CumulativeIntegral {
  /** The integral up to the last break. */
  readonly total: number;
  private readonly integrand: (x: number) => number;
  // POINTS entries for each panel.
  private readonly nodes: Float64Array;
  private readonly integrals: Float64Array;
  private readonly means: Float64Array;

  /** Tabulates the integral on the panels between `breaks`, which ascend from 0. */
  constructor(integrand: (x: number) => number, breaks: readonly number[]) {
    const size = (breaks.length - 1) * POINTS;
    const nodes = new Float64Array(size);
    const integrals = new Float64Array(size);
    const means = new Float64Array(size);
    const before = new CompensatedSum();
    for (let panel = 0; panel + 1 < breaks.length; panel++) {
      const first = panel * POINTS;
      const start = breaks[panel];
      const within = new CompensatedSum();
      nodes[first] = start;
      integrals[first] = before.value;
      means[first] = integrand(start);
      for (let j = 1, i = first + 1; j < POINTS; j++, i++) {
        nodes[i] = start + (breaks[panel + 1] - start) * Math.sin((Math.PI * j) / (2 * (POINTS - 1))) ** 2;
        const gap = nodes[i] - nodes[i - 1];
        let mean = 0;
        for (let k = 0; k < GAUSS_NODES.length; k++) {
          mean += GAUSS_WEIGHTS[k] * integrand(nodes[i - 1] + gap * GAUSS_NODES[k]);
        }
        within.add(gap * mean);
        const partial = within.value;
        means[i] = partial / (nodes[i] - start);
        integrals[i] = integrals[first] + partial;
      }
      before.add(within.value);
    }
    this.total = before.value;
    this.integrand = integrand;
    this.nodes = nodes;
    this.integrals = integrals;
    this.means = means;
  }

  /** $F(x)$, for $x$ between 0 and the last break. */
  at(x: number): number {
    return this.interpolate(x, intervalOf(this.nodes, x));
  }

  /** The $x$ at which $F(x)$ is `value`, for a positive integrand. A value out of range gives the nearer end. */
  inverse(value: number): number {
    const { nodes, integrals } = this;
    if (value <= 0) return 0;
    if (value >= this.total) return nodes[nodes.length - 1];
    const i = intervalOf(integrals, value);
    const gap = nodes[i + 1] - nodes[i];
    // Panels share their ends, and rounding can leave a value between the two copies.
    if (gap === 0) return nodes[i];
    let x = nodes[i] + gap * ((value - integrals[i]) / (integrals[i + 1] - integrals[i]));
    for (let count = 0; count < MAX_NEWTON_STEPS; count++) {
      const step = (value - this.interpolate(x, i)) / this.integrand(x);
      x += step;
      if (Math.abs(step) <= LAST_NEWTON_STEP * x + Number.MIN_VALUE) return Math.min(x, nodes[nodes.length - 1]);
    }
    throw new ConvergenceError(`an integral was not inverted at ${value} in ${MAX_NEWTON_STEPS} Newton steps`);
  }

  /** $F(x)$ by the barycentric formula, on the panel of the nearby node `near`. */
  private interpolate(x: number, near: number): number {
    const { nodes, means } = this;
    const first = near - (near % POINTS);
    // Interpolating the departure from a nearby value keeps the rounding of the sums out of the result.
    const nearby = means[near];
    let numerator = 0;
    let denominator = 0;
    for (let j = 0; j < POINTS; j++) {
      const weight = BARYCENTRIC_WEIGHTS[j] / (x - nodes[first + j]);
      if (!Number.isFinite(weight)) return this.integrals[first] + (x - nodes[first]) * means[first + j];
      numerator += weight * (means[first + j] - nearby);
      denominator += weight;
    }
    return this.integrals[first] + (x - nodes[first]) * (nearby + numerator / denominator);
  }
}
