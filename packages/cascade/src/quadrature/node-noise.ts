// The mean square rounding of a node's term, in units of the squared machine epsilon. Every number here is fitted to
// the scatter of amplitudes between sets of nodes. `npm run -s verify -- --fit` measures that again.
import type { HalfOrbitNodes } from "@emri/geodesic/internal";
import type { Problem } from "../problem.ts";

/** The factor on the sum of the squares of all that went into a term. */
export const ARITHMETIC_NOISE = 4;

/**
 * Writes, for each node, the factor on the square of the term itself. A node's radius and anomaly are each good to a
 * fraction of an ulp, which the term magnifies by its rate of change. At high n the anomaly's share rules.
 */
export function nodeNoise(problem: Problem, nodes: HalfOrbitNodes, n: number, omega: number, out: Float64Array): void {
  const { orbit, m, system } = problem;
  const { count, r, deltaPhi } = nodes;
  const common = 0.2 * system.l * system.l + 0.2 * Math.abs(n) + (0.01 + 0.05 * orbit.e) * n * n;
  for (let j = 0; j < count; j++) {
    const azimuth = m * deltaPhi[j];
    const wave = omega * r[j];
    out[j] = common + 0.8 * azimuth * azimuth + 0.6 * wave * wave;
  }
}
