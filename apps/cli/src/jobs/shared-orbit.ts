import { type BoundOrbit, boundOrbit } from "@emri/geodesic";

/** The elements of an orbit. They reproduce it bit for bit in any thread. */
export interface Elements {
  readonly p: number;
  readonly e: number;
}

let last: BoundOrbit | undefined;

/** The orbit with these elements. Calls in a row share one object, and so the quadrature nodes that it keeps. */
export function sharedOrbit({ p, e }: Elements): BoundOrbit {
  if (last === undefined || last.p !== p || last.e !== e) last = boundOrbit({ p, e });
  return last;
}
