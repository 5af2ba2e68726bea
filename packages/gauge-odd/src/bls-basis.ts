import type { Conversion } from "@emri/cascade";

/** The generator `xi`, and the Lorenz-gauge amplitudes of Barack, Lousto and Sago with their derivatives. */
export type BlsName = "xi" | "h8" | "h9" | "h10" | "dr_h8" | "dr_h9" | "dr_h10" | "dt_h8" | "dt_h9" | "dt_h10";

/**
 * From the amplitudes of Martel and Poisson to $\bar h^{(8)}$, $\bar h^{(9)}$ and $\bar h^{(10)}$ of Barack and Sago
 * (arXiv:1002.2386), per unit mass. This is the normalisation of h1Lorenz, against whose output it is tested.
 */
export const TO_BLS: Conversion<BlsName> = {
  formulas: { h8: "-2 Λ h_t", h9: "-2 Λ f h_r", h10: "-λ Λ h_2/r" },
  names: ["xi", "h8", "h9", "h10", "dr_h8", "dr_h9", "dr_h10", "dt_h8", "dt_h9", "dt_h10"],
};
