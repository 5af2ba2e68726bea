import { type BoundOrbit, boundOrbit } from "@emri/geodesic";

/** The one mode that the paper shows. */
export const MODE = { l: 2, m: 1 } as const;

/** An orbit of the paper, and the time at which it is drawn. */
export interface Case {
  readonly orbit: BoundOrbit;
  readonly t: number;
}

/** The orbit of all the paper's figures but the eighth. */
export const ECCENTRIC: Case = { orbit: boundOrbit({ p: 8.75455, e: 0.764124 }), t: 93.58 };

/** The orbit of the paper's eighth figure. */
export const MILD: Case = { orbit: boundOrbit({ p: 7.50478, e: 0.188917 }), t: 96.44 };

/** An orbit, as a caption names it. */
export function orbitName({ p, e }: Pick<BoundOrbit, "p" | "e">): string {
  return `p = ${p}, e = ${e}`;
}
