/** $f = 1 - 2/r$, as $(2/r)\,e^{(r_* - r)/2}$ near the horizon, where $r$ alone has lost its digits. */
export function metricFactor(r: number, rStar: number): number {
  return r > 3 ? 1 - 2 / r : (2 / r) * Math.exp((rStar - r) / 2);
}
