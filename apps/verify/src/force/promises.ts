import { type BoundOrbit, separatrix } from "@emri/geodesic";
import { ECCENTRIC } from "../paper/cases.ts";

/** A range of orbits, with the least tolerances that must be met on it. */
export interface Row {
  readonly id: string;
  readonly orbits: string;
  readonly force: number;
  readonly redshift: number;
  holds(orbit: BoundOrbit): boolean;
  /** Its corners, and the orbits in it that have a reference, as $p$ and $e$. */
  readonly corners: readonly (readonly [number, number])[];
}

/** From the tightest to the loosest. */
export const ROWS: readonly Row[] = [
  {
    id: "circular",
    orbits: "circular orbits from r = 6 to 1000",
    force: 1e-10,
    redshift: 1e-10,
    holds: ({ p, e }) => e === 0 && p >= 6 && p <= 1000,
    corners: [6, 7, 20, 100, 1000].map((p) => [p, 0]),
  },
  {
    id: "moderate",
    orbits: "e ≤ 0.35, r_min ≥ 5.5 and p ≤ 1000",
    force: 1e-7,
    redshift: 1e-9,
    holds: ({ p, e, rMin }) => e <= 0.35 && rMin >= 5.5 && p <= 1000,
    corners: [
      [6.27, 0.13],
      [7, 0.2],
      [7.425, 0.35],
      [100, 0.3],
      [1000, 0.35],
    ],
  },
  {
    id: "separatrix",
    orbits: "e ≤ 0.5, from 0.05 above the separatrix",
    force: 1e-6,
    redshift: 1e-7,
    holds: ({ p, e }) => e <= 0.5 && p >= separatrix(e) + 0.05,
    corners: [
      [6.25, 0.1],
      [7.05, 0.5],
      [10, 0.5],
      [100, 0.5],
    ],
  },
  {
    id: "paper",
    orbits: "the paper's orbit",
    force: 1e-5,
    redshift: 1e-6,
    holds: ({ p, e }) => p === ECCENTRIC.orbit.p && e === ECCENTRIC.orbit.e,
    corners: [[ECCENTRIC.orbit.p, ECCENTRIC.orbit.e]],
  },
];
