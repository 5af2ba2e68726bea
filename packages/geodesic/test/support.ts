import fc from "fast-check";
import { boundOrbit } from "../src/index.ts";

export const EPS = Number.EPSILON;
export const seeded = { seed: 1210, numRuns: 100 };
export const relativeError = (value, exact) => Math.abs((value - exact) / exact);

/** Numbers spread evenly between two ends. */
export const between = (low, high) => fc.integer({ min: 0, max: 1e6 }).map((k) => low + ((high - low) * k) / 1e6);

/** Orbits from 1e-4 to 1e4 above the separatrix. */
export const anyOrbit = fc
  .tuple(between(-4, 4), between(0.01, 0.99))
  .map(([decade, e]) => boundOrbit({ p: 6 + 2 * e + 10 ** decade, e }));
