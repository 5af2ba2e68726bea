import type { BoundOrbit } from "@emri/geodesic";
import { type DirectMode, type DirectOptions, directLorenz } from "./direct-lorenz.ts";

/** Solves an odd-parity mode from the Lorenz-gauge field equations as they stand. */
export function directMode(orbit: BoundOrbit, options: DirectOptions): { readonly bls: DirectMode } {
  return { bls: directLorenz(orbit, options) };
}
