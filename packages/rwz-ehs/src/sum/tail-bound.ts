import type { BoundOrbit } from "@emri/geodesic";
import type { Tail } from "./tail.ts";
import { rho } from "./windows.ts";

/** The cells of the tables, on each side of the libration region. */
const CELLS = 48;
/** The outer table reaches this far in ρ, which is a factor of 3000 in r. */
const OUTER_REACH = 8;
/** Blocks of the tail are followed until they have fallen by this factor. */
const NEGLIGIBLE = 1e-40;

/**
 * For each cell from the radius `edge` to ρ = `end`, the part of a tail that gets there. Each of its blocks is damped
 * by the potential barrier, as $\exp(-\int dr_* \sqrt{V - \omega^2})$.
 */
function transmitted(
  l: number,
  edge: number,
  end: number,
  frequency: (block: number) => number,
  ratio: number,
): Float64Array {
  const bigLambda = l * (l + 1);
  const step = (end - rho(edge)) / CELLS;
  const table = new Float64Array(CELLS + 1);
  const inversePotential = table.map((_, k) => {
    const r = 1 + Math.cosh(rho(edge) + (k + 0.5) * step);
    return r ** 3 / (bigLambda * (r - 2));
  });
  for (let first = 0, left = 1; left > NEGLIGIBLE; ) {
    const next = Math.max(first + 1, Math.ceil(1.2 * first));
    const square = frequency(next) ** 2;
    let part = left - ratio ** next;
    for (let k = 0; k <= CELLS; k++) {
      table[k] += part;
      part *= Math.exp(-Math.abs(step) * Math.sqrt(bigLambda * Math.max(0, 1 - square * inversePotential[k])));
    }
    left = ratio ** next;
    first = next;
  }
  return table;
}

/**
 * A bound on the truncation error at each radius. A radius's own last terms can mislead: they may lie in a dip, or be
 * held back by the potential barrier, which lets higher frequencies through to the horizon or to infinity.
 *
 * `size` is the tail at the worst radius of the libration region, and the sum ended at the frequency `omega`, going in
 * the direction `sign`.
 */
export function tailBound(
  orbit: BoundOrbit,
  l: number,
  tail: Tail,
  size: number,
  omega: number,
  sign: number,
): (r: number) => number {
  const { rMin, rMax, omegaR } = orbit;
  const frequency = (block: number): number => omega + sign * block * tail.block * omegaR;
  const inner = transmitted(l, rMin, 0, frequency, tail.ratio);
  const outer = transmitted(l, rMax, rho(rMax) + OUTER_REACH, frequency, tail.ratio);
  return (r) => {
    const inside = Math.floor(CELLS * (1 - rho(r) / rho(rMin)));
    const outside = Math.min(CELLS, Math.floor((CELLS * (rho(r) - rho(rMax))) / OUTER_REACH));
    // Some amplitudes go as the master function over r on the way in, and gain a factor of l in the wave zone.
    if (r < rMin) return (size * inner[Math.max(0, inside)] * rMin) / r;
    if (r > rMax) return size * outer[Math.max(0, outside)] * Math.min(r / rMax, l);
    return size;
  };
}
