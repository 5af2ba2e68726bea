// The equation numbers are those of Hopper and Evans, arXiv:1210.7969, with M = 1.
import type { ModeMap } from "@emri/cascade";
import { ODD_METRIC } from "@emri/rwz-ehs/internal";

/** The generator `xi`, and the Lorenz-gauge amplitudes of Martel and Poisson with their derivatives. */
export type LorenzName = "xi" | "h_t" | "h_r" | "h_2" | "dr_h_t" | "dr_h_r" | "dr_h_2" | "dt_h_t" | "dt_h_r" | "dt_h_2";

/** The two parts of the generator, $\xi = \xi_\text{sing} + \xi_\text{ext}$, with their derivatives. */
export type GeneratorName = "singular" | "dr_singular" | "dt_singular" | "extended" | "dr_extended" | "dt_extended";

/** From Regge-Wheeler gauge to Lorenz gauge. */
export const LORENZ_MAP: ModeMap<LorenzName> = {
  formulas: {
    // Eq. (2.13), which gives h_t_RW and h_r_RW.
    ...ODD_METRIC,
    xi: "ξ_sing + ξ_ext",
    // Eq. (2.22).
    h_t: "h_t_RW - s xi",
    h_r: "h_r_RW - xi' + 2 xi/r",
    h_2: "-2 xi",
  },
  names: ["xi", "h_t", "h_r", "h_2", "dr_h_t", "dr_h_r", "dr_h_2", "dt_h_t", "dt_h_r", "dt_h_2"],
  // The error refers to these three. With their weights they are h8, h9 and h10 of the BLS basis, over -2Λ.
  measured: { h_t: "1", h_r: "f", h_2: "λ/(2 r)" },
};

/** The parts of the generator, each weighted as it enters $\lambda h_2/2r$. */
export const GENERATOR_MAP: ModeMap<GeneratorName> = {
  formulas: { singular: "ξ_sing", extended: "ξ_ext" },
  names: ["singular", "dr_singular", "dt_singular", "extended", "dr_extended", "dt_extended"],
  measured: { singular: "λ/r", extended: "λ/r" },
};
