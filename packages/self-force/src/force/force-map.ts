// The force on the particle from one mode, as in Barack and Sago, arXiv:1002.2386, but written with the perturbation
// itself and with partial derivatives. Indices run over t, r and φ, since the orbit stays in its plane.
import type { Formulas } from "@emri/cascade";

/** The components in the orbit's plane, without $e^{im\phi}$: eqs. (2.4) and (2.5) of Hopper and Evans, arXiv:1210.7969. */
export const COMPONENTS: Record<"even" | "odd", Formulas> = {
  even: {
    p_tt: "h_tt Y",
    p_tr: "h_tr Y",
    p_rr: "h_rr Y",
    p_tφ: "i m j_t Y",
    p_rφ: "i m j_r Y",
    p_φφ: "r^2 [K + (Λ/2 - m^2) G] Y",
  },
  odd: { p_tt: "0", p_tr: "0", p_rr: "0", p_tφ: "h_t dY", p_rφ: "h_r dY", p_φφ: "i m h_2 dY" },
};

/**
 * $h_{uu} = p_{\alpha\beta} u^\alpha u^\beta$, and $F_\alpha = (\delta_\alpha^\beta + u_\alpha u^\beta)\,Q_\beta$ with
 *
 * $$Q_\beta = (\tfrac12 \partial_\beta p_{\gamma\delta} - \partial_\delta p_{\beta\gamma})\,u^\gamma u^\delta - p_{\beta\gamma} a^\gamma.$$
 */
export const FORCE: Formulas = {
  // The four-velocity, index up, and its derivative a by proper time along the geodesic.
  ut: "E/f",
  ur: "ut ṙ",
  uφ: "L/r^2",
  at: "-f' ut ur/f",
  ar: "-1/r^2 + (r - 3) L^2/r^4",
  aφ: "-2 uφ ur/r",
  // The perturbation contracted with u once and twice, and then its r derivative contracted likewise.
  p_tu: "p_tt ut + p_tr ur + p_tφ uφ",
  p_ru: "p_tr ut + p_rr ur + p_rφ uφ",
  p_φu: "p_tφ ut + p_rφ ur + p_φφ uφ",
  h_uu: "p_tu ut + p_ru ur + p_φu uφ",
  d_tu: "p_tt' ut + p_tr' ur + p_tφ' uφ",
  d_ru: "p_tr' ut + p_rr' ur + p_rφ' uφ",
  d_φu: "p_tφ' ut + p_rφ' ur + p_φφ' uφ",
  d_uu: "d_tu ut + d_ru ur + d_φu uφ",
  // u^t ∂_t + u^φ ∂_φ.
  D: "ut s + uφ i m",
  Q_t: "s h_uu/2 - D p_tu - ur d_tu - (p_tt at + p_tr ar + p_tφ aφ)",
  Q_r: "d_uu/2 - D p_ru - ur d_ru - (p_tr at + p_rr ar + p_rφ aφ)",
  Q_φ: "i m h_uu/2 - D p_φu - ur d_φu - (p_tφ at + p_rφ ar + p_φφ aφ)",
  Q_u: "Q_t ut + Q_r ur + Q_φ uφ",
  // The force, index up.
  Ft: "-Q_t/f + ut Q_u",
  Fr: "f Q_r + ur Q_u",
  Fphi: "Q_φ/r^2 + uφ Q_u",
};
