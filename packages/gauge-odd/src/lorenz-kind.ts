import type { Kind } from "@emri/cascade";
import { GENERATOR_EQUATIONS, type GeneratorFunction } from "./generator-equations.ts";
import { GENERATOR_JUMPS } from "./generator-jumps.ts";
import { LORENZ_MAP, type LorenzName } from "./lorenz-map.ts";

/** An odd-parity mode in Lorenz gauge. */
export const LORENZ_KIND: Kind<GeneratorFunction, LorenzName> = {
  equations: GENERATOR_EQUATIONS,
  jumps: GENERATOR_JUMPS,
  map: LORENZ_MAP,
  // h_t goes as r^(l+1) inside and as r^-l outside, and its derivative jumps by about p^t.
  size: "r p_t/(2 l + 1)",
};
