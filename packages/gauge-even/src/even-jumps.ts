// The source is that of Martel and Poisson, arXiv:gr-qc/0502028.
import type { Formulas } from "@emri/cascade";
import { EVEN_SOURCE, ZERILLI_JUMPS } from "@emri/rwz-ehs/internal";

/** The jumps of `H`, from the trace of the stress-energy. */
export const TRACE_JUMPS: Formulas = {
  H: "0",
  "H'": "2 r T_K/f + r T_rr - r T_tt/f^2",
};

/**
 * The jumps of the four functions. They are simplest for the Zerilli function `Z`, from which those of `R` follow, and
 * for two parts of the generator, `ψ` and `ξ_e`. The relations that give `P` and `X` hold on both sides of the
 * particle, and so do their derivatives.
 */
export const EVEN_JUMPS: Formulas = {
  ...ZERILLI_JUMPS,
  ...TRACE_JUMPS,
  ψ: "-r^2 T_t/f",
  "ψ'": "r^3 s T_G/f - 2 r^2 T_tr/Λ + r^2 s T_r/f - 2 r T_t/f",
  ξ_e: "0",
  "ξ_e'": "r^2 T_G/(2 f) + 2 r^3 f T_rr/(Λ w) - 4 r^4 s T_tr/(Λ^2 w) + 2 r (Λ r + 2) T_r/(Λ w)",
  P: "ψ + s r^2 Z + 6 s r (Λ r + 2) R/(Λ^2 w)",
  X: "Λ r ξ_e + r^2 (Λ Z/2 - H/4 - [1/4 - 2 (Λ + 1)/(Λ w)] R)",
};

/**
 * Other jumps for $l = 1$. Those above hold total time derivatives, which exceed their average by $(\omega r)^4$ and by
 * $r/M$, and so cost digits on an eccentric or a wide orbit. The conservation of stress-energy takes them away. What is
 * left is the choice for which `h1`, `h2` and their derivatives are the field's own inside the libration region too.
 */
export const FAST_DIPOLE_JUMPS: Formulas = {
  ...EVEN_SOURCE,
  ...TRACE_JUMPS,
  U: "(3 T_rr + T_tt/f^2)/6",
  V: "2 (T_r + s r^2 T_tr/f)/3 - r (T_rr + T_tt/f^2)/6",
  P: "r (V - U)/s",
  "P'": "[(r - 1) V - r (r^3 s^2 + x) U]/(s x)",
  X: "(r - 1) V/s^2 - r^4 U",
  "X'": "[r^2/f + (2 r - 1)/(r s^2)] V + r^3 (2 T_K - T_rr)/(4 f) - r^2 (5 r - 8) T_tt/(12 f^3)",
};
