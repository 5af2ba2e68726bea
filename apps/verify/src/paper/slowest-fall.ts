import { pairs, zip } from "d3-array";

/**
 * The fewest decades that errors fall for a unit step in the order, between any two neighbours. Exponential convergence
 * keeps this up, whereas under a power law it tends to zero.
 */
export function slowestFall(orders: readonly number[], errors: readonly number[]): number {
  return Math.min(...pairs(zip(orders, errors), (a, b) => Math.log10(a[1] / b[1]) / (b[0] - a[0])));
}
