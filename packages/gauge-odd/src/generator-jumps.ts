// The equation numbers are those of Hopper and Evans, arXiv:1210.7969, with M = 1.
import type { Formulas } from "@emri/cascade";
import { ODD_JUMPS } from "@emri/rwz-ehs/internal";

/**
 * The jumps of the generator, beside those of `Ψ_o`. A source $G\,\delta$ of the operator of eq. (2.11) leaves a
 * function continuous, and makes its derivative jump by $G/f^2$.
 */
export const GENERATOR_JUMPS: Formulas = {
  ...ODD_JUMPS,
  // Eq. (3.1): G = f p.
  ξ_sing: "0",
  "ξ_sing'": "p/f",
  // Eq. (3.2). At one frequency s Ψ_o has no delta function, so the term in P^r of eq. (2.14) remains: G = 2 f r p_r/λ.
  // It cancels in the sum over frequencies, which is why the jump in time, eq. (2.23), has no p_r.
  ξ_ext: "0",
  "ξ_ext'": "2 r p_r/(λ f)",
};
