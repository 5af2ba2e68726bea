// The source of even parity, in the formalism of Martel and Poisson, arXiv:gr-qc/0502028.
import type { Formulas } from "@emri/cascade";

/** The stress-energy of a point mass: the coefficients of $\delta(r - r_p)$ in its even-parity projections. */
export const EVEN_SOURCE: Formulas = {
  k: "16 π f Y/(E r^2)",
  u_r: "E ṙ/f^2",
  T_tt: "k E^2",
  T_tr: "-k E u_r",
  T_rr: "k u_r^2",
  T_t: "i m k E L/Λ",
  T_r: "-i m k u_r L/Λ",
  T_K: "k L^2/(2 r^2)",
  T_G: "k L^2 (Λ - 2 m^2)/(λ Λ r^2)",
};

/**
 * Chandrasekhar's map between a Zerilli function `Z` and a Regge-Wheeler function `R`, in either direction:
 * $R = N\,(q Z - 3f Z')$ and $Z = 4\,(q R + 3f R')/(\Lambda^2\lambda)$.
 */
export const CHANDRASEKHAR: Formulas = {
  w: "λ r + 6",
  q: "Λ λ/4 + 18 f/(r w)",
  N: "4 Λ^2 λ/(Λ^2 λ^2 - 144 s^2)",
};

/** The jumps of the Zerilli-Moncrief function `Z`, and of the Regge-Wheeler function `R` that stands in for it. */
export const ZERILLI_JUMPS: Formulas = {
  ...EVEN_SOURCE,
  ...CHANDRASEKHAR,
  Z: "A",
  "Z'": "B + C - 2 r^3 s T_tr/(Λ f w)",
  // A and B come from the mass density, and C from the stresses.
  A: "2 r^3 T_tt/(Λ f w)",
  B: "-r (Λ λ r^2 + 6 λ r + 24) T_tt/(Λ f^2 w^2)",
  C: "-r T_G/f + r^2 T_rr/w + 2 r T_r/w",
  R: "N (q Z - 3 f Z')",
  "R'": "N (q Z' - [q' + 3 (Λ/r^2 - 6/r^3) + 3 s^2/f] Z)",
};

/**
 * The same, with the mass density integrated by parts in time. On a wide eccentric orbit that term is largest at
 * apoapsis, where it oscillates and radiates nothing. What takes its place is smaller by the speed over $\omega r$.
 */
export const FAST_ZERILLI_JUMPS: Formulas = {
  ...ZERILLI_JUMPS,
  dφdt: "L f/(E r^2)",
  // The Zerilli potential, over f.
  V: "(Λ λ^2 r^3 + 6 λ^2 r^2 + 36 λ r + 72)/(r^3 w^2)",
  Z: "[ṙ (A' - B) - i m dφdt A]/s",
  "Z'": "C + [ṙ ((f B)' - V A)/f - i m dφdt B]/s",
};
