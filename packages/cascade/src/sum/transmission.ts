// The last terms of a sum outside the libration region say little about what it leaves out: the potential barrier
// holds them back, but lets higher frequencies through. So the tail is carried there from the nearest turning point.
import { rho } from "../quadrature/windows.ts";

/** The cells of the tables, on each side of the libration region. Enough for a factor that need only be rough. */
const CELLS = 48;
/** The outer table reaches this far in ρ, which is a factor of 3000 in r. */
const OUTER_REACH = 8;
/** Blocks of the tail are followed until they have fallen by this factor. */
const NEGLIGIBLE = 1e-40;

/** The frequency at a number of blocks past the end of a sum. */
type Frequency = (blocks: number) => number;

/**
 * For each cell from the radius `edge` to ρ = `end`, the part of a tail that gets there. Each of its blocks is damped
 * by the potential barrier, as $\exp(-\int dr_* \sqrt{V - \omega^2})$.
 */
function transmitted(l: number, edge: number, end: number, frequency: Frequency, ratio: number): Float64Array {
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

/** A table's value between two cells, through which it falls exponentially. */
function lookUp(table: Float64Array, position: number): number {
  const within = Math.max(0, Math.min(CELLS, position));
  const cell = Math.min(CELLS - 1, Math.floor(within));
  return table[cell] ** (cell + 1 - within) * table[cell + 1] ** (within - cell);
}

/** The factor on a tail, whose blocks fall by `ratio`, from periapsis to a radius inside it. */
export function inwardTransmission(
  l: number,
  rMin: number,
  frequency: Frequency,
  ratio: number,
): (r: number) => number {
  const table = transmitted(l, rMin, 0, frequency, ratio);
  // Some amplitudes go as the master function over r.
  return (r) => (lookUp(table, CELLS * (1 - rho(r) / rho(rMin))) * rMin) / r;
}

/** The same from apoapsis to a radius outside it. */
export function outwardTransmission(
  l: number,
  rMax: number,
  frequency: Frequency,
  ratio: number,
): (r: number) => number {
  const table = transmitted(l, rMax, rho(rMax) + OUTER_REACH, frequency, ratio);
  // Some amplitudes gain a factor of l in the wave zone.
  return (r) => lookUp(table, (CELLS * (rho(r) - rho(rMax))) / OUTER_REACH) * Math.min(r / rMax, Math.max(1, l));
}
