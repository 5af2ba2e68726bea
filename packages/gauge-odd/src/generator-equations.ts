// The equation numbers are those of Hopper and Evans, arXiv:1210.7969, with M = 1.
import type { Equations } from "@emri/cascade";

/** The Cunningham-Price-Moncrief function, and the two parts of the gauge generator $\xi_o$. */
export type GeneratorFunction = "Ψ_o" | "ξ_sing" | "ξ_ext";

/**
 * The equations off the particle. Solving them in this order is the paper's method of partial annihilators. Up to
 * normalisation, the solutions with $\Psi_o = 0$ are its $\xi_{h2}^\pm$ of eq. (3.7), and the others its $\xi_{h4}^\pm$ of
 * eq. (3.8).
 */
export const GENERATOR_EQUATIONS: Equations<GeneratorFunction> = {
  // Eq. (2.10).
  Ψ_o: { spin: 2 },
  // Eq. (3.1).
  ξ_sing: { spin: 1 },
  // Eq. (3.2), whose source is 2 f Ψ_RW. By eq. (2.14), Ψ_RW = s Ψ_o/2 off the particle.
  ξ_ext: { spin: 1, source: "f s Ψ_o" },
};
