import type { Conversion } from "@emri/cascade";

/** The generator `xi`, and the Lorenz-gauge amplitudes of Barack, Lousto and Sago with their derivatives. */
export type BlsName = "xi" | "h8" | "h9" | "h10" | "dr_h8" | "dr_h9" | "dr_h10" | "dt_h8" | "dt_h9" | "dt_h10";

/** From the amplitudes of Martel and Poisson. */
export const TO_BLS: Conversion<BlsName> = {
  formulas: { h8: "-2 Λ h_t", h9: "-2 Λ f h_r", h10: "-λ Λ h_2/r" },
  names: ["xi", "h8", "h9", "h10", "dr_h8", "dr_h9", "dr_h10", "dt_h8", "dt_h9", "dt_h10"],
};
