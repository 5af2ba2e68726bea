import type { Kind, ModeMap } from "@emri/cascade";
import { ODD_JUMPS } from "@emri/rwz-ehs/internal";
import { LORENZ_KIND } from "./lorenz-kind.ts";
import { GENERATOR_MAP, type GeneratorName, LORENZ_MAP, type LorenzName } from "./lorenz-map.ts";

/**
 * The odd dipole, $l = 1$ and $m = 0$, which carries the orbit's angular momentum. It has no master function and no
 * `h_2`. Its static part is that of Barack and Sago, arXiv:1002.2386, in which the black hole gains no spin. The rest
 * is pure gauge on either side of the particle: eq. (2.22) of Hopper and Evans, arXiv:1210.7969, from nothing.
 */
export const DIPOLE_KIND: Kind<"ξ_sing", LorenzName> = {
  equations: { ξ_sing: { spin: 1 } },
  jumps: { ...ODD_JUMPS, ξ_sing: "p_r/s^2", "ξ_sing'": "2 ξ_sing/r", c: "r^2 p_t", b: "c/r^3" },
  map: { ...LORENZ_MAP, formulas: { ...LORENZ_MAP.formulas, Ψ_o: "0", ξ_ext: "0", h_2: "0" } },
  size: LORENZ_KIND.size,
  atRest: { averages: ["b", "c"], inner: { h_t: "-b r^2/3" }, outer: { h_t: "-c/(3 r)" } },
};

/** Its generator has only a singular part, which is weighted as it enters `h_r`. */
export const DIPOLE_GENERATOR_MAP: ModeMap<GeneratorName> = {
  ...GENERATOR_MAP,
  formulas: { ...GENERATOR_MAP.formulas, ξ_ext: "0" },
  measured: { singular: "2/r" },
};
