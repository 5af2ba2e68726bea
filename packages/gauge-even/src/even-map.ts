// The amplitudes are Martel and Poisson's, eq. (2.4) of Hopper and Evans, arXiv:1210.7969, with M = 1.
import type { Formulas, ModeMap } from "@emri/cascade";
import { BLS_NAMES, type EvenBlsName, TO_BLS, WEIGHTS } from "./bases.ts";

/** The metric in Lorenz gauge, off the particle. Here x = r - 2. */
export const EVEN_METRIC: Formulas = {
  ...TO_BLS,
  h_tt: `[(r^4 s^2 + 3 x) H/(2 r^3) - x H'/(2 r^2) - 2 s P/r^2 + 2 s f P'
    + [x (Λ r - 5) + r^4 s^2] R/(2 r^3) + x (2 r - 5) R'/(2 r^2) - 2 (r^4 s^2 + x) X/r^5 + 2 x X'/r^4]/Λ`,
  h_tr: `[-s (3 r - 5) H/(2 x) + r s (H' + R')/2 + (Λ x + 2 r^3 s^2) P/(r^2 x) - 2 P'/r^2
    - s (r - 1) R/(2 x) + 2 s (r - 1) X/(r^2 x) - 2 s X'/r]/Λ`,
  j_t: "[f P' + 2 s R/Λ - 2 s X/r]/Λ",
  j_r: "[-H/2 + s P/f - (Λ r - 4) R/(2 Λ r) + 2 R'/Λ + 4 X/r^2 - 2 X'/r]/Λ",
  K: `[(Λ r - 6 x) H/(4 r^2) + f (H' + R')/2 + 2 s P/r + (λ r - 4) R/(4 r^2)
    + (Λ r + 2 x) X/r^4 - 2 x X'/r^3]/Λ`,
  G: "[-H/(2 r) + (Λ r - 4)(λ r + 12) R/(2 Λ λ r^3) + 12 x R'/(Λ λ r^2) - 2 X/r^3]/Λ",
  // H/r is the trace.
  h_rr: "(H/r - 2 K + h_tt/f)/f",
  // The same as r (h_tt/f - f h_rr), whose terms cancel at the horizon.
  h6: "2 r K - H",
  // The generator of eqs. (2.17) and (2.20), from Regge-Wheeler gauge, in which j_t, j_r and G vanish.
  xi_e: "-r^2 G/2",
  xi_t: "-j_t - s xi_e",
  xi_r: "-j_r - xi_e' + 2 xi_e/r",
};

/** The generator from Regge-Wheeler gauge, with its derivatives. */
export type EvenGeneratorName = `${"" | "dr_" | "dt_"}xi_${"t" | "r" | "e"}`;

/** The map to the amplitudes of Barack, Lousto and Sago, which stay finite at the horizon. */
export function blsMap(formulas: Formulas): ModeMap<EvenBlsName> {
  return { formulas, names: BLS_NAMES, measured: WEIGHTS };
}

export const GENERATOR_MAP: ModeMap<EvenGeneratorName> = {
  formulas: EVEN_METRIC,
  names: ["xi_t", "xi_r", "xi_e", "dr_xi_t", "dr_xi_r", "dr_xi_e", "dt_xi_t", "dt_xi_r", "dt_xi_e"],
  // With this weight it is h7/(l + 1)².
  measured: { xi_e: "2 λ Λ/(r (l + 1)^2)" },
};
