/** The nodes of a panel. Collocation on them has twice this order at the panel's ends. */
export const STAGES = 16;

/** Newton's method reaches rounding in four steps from the usual guess at a root of a Legendre polynomial. */
const NEWTON_STEPS = 6;

/** The Gauss-Legendre rule on $[0, 1]$, with its integrals up to each node. */
export interface GaussCollocation {
  readonly nodes: Float64Array;
  readonly weights: Float64Array;
  /**
   * $\int_0^{x_i} g = \sum_j S_{ij}\,w_j\,g(x_j)$, with $S_{ij}$ at `STAGES * i + j`. The rule is symmetric, so the
   * same numbers integrate from the other end if the nodes are counted from there.
   */
  readonly shares: Float64Array;
}

/** The Legendre polynomials up to the degree {@link STAGES}. */
function legendre(x: number): number[] {
  const p = [1, x];
  for (let k = 1; k < STAGES; k++) p.push(((2 * k + 1) * x * p[k] - k * p[k - 1]) / (k + 1));
  return p;
}

function root(index: number): number {
  let x = -Math.cos((Math.PI * (index + 0.75)) / (STAGES + 0.5));
  for (let step = 0; step < NEWTON_STEPS; step++) {
    const p = legendre(x);
    x -= (p[STAGES] * (x * x - 1)) / (STAGES * (x * p[STAGES] - p[STAGES - 1]));
  }
  return x;
}

/** Tabulates the rule, by expanding the interpolant in Legendre polynomials. */
export function gaussCollocation(): GaussCollocation {
  const roots = Float64Array.from({ length: STAGES }, (_, index) => root(index));
  const p = Array.from(roots, legendre);
  const shares = new Float64Array(STAGES * STAGES).map((_, at) => {
    const [upper, node] = [p[Math.floor(at / STAGES)], p[at % STAGES]];
    let sum = 1 + upper[1];
    for (let k = 1; k < STAGES; k++) sum += node[k] * (upper[k + 1] - upper[k - 1]);
    return sum / 2;
  });
  const weights = roots.map((_, j) => 1 / p[j].slice(0, STAGES).reduce((sum, x, k) => sum + (2 * k + 1) * x * x, 0));
  return { nodes: roots.map((x) => (1 + x) / 2), weights, shares };
}
