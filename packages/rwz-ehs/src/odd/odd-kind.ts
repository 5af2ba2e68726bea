// Odd parity in Regge-Wheeler gauge. The equation numbers are those of Hopper and Evans, arXiv:1210.7969, with M = 1.
import type { Formulas, Kind, ModeMap } from "@emri/cascade";
import { MASTER_NAMES, type MasterName, METRIC_TAIL_FACTOR } from "../master.ts";

/** The Cunningham-Price-Moncrief function, and the odd-parity metric amplitudes in Regge-Wheeler gauge. */
export type OddName = MasterName | "h_t" | "h_r";

/**
 * The jumps of both master functions, and the source that makes them.
 *
 * A source $G\,\delta + F\,\delta'$ in the wave equation (2.11), with $F$ and $G$ taken at the particle, makes one
 * harmonic jump by $J = F/f^2$, and its derivative by $J' = G/f^2 + f' J/f$.
 */
export const ODD_JUMPS: Formulas = {
  // Eq. (2.7) for a point mass: the coefficients of δ(r - r_p) in P^t, P^r and P.
  p_t: "16 π L dY/(Λ r^2)",
  p_r: "ṙ p_t",
  p: "-i m L f p_t/(λ E)",
  // The Cunningham-Price-Moncrief function, from its source, eq. (2.12).
  Ψ_o: "2 r p_t/λ",
  "Ψ_o'": "2 (s r p_r/f^2 - p_t)/λ",
  // The Regge-Wheeler function, from its source, eq. (2.16).
  Ψ_RW: "p/r",
  "Ψ_RW'": "-p_r/(r f) - p/r^2",
};

/** Eq. (2.13) off the particle. */
export const ODD_METRIC: Formulas = {
  h_t_RW: "f (r Ψ_o)'/2",
  h_r_RW: "r s Ψ_o/(2 f)",
};

/** Both master functions, each from its own source: eqs. (2.10) and (2.15). */
export const ODD_KIND: Kind<"Ψ_o" | "Ψ_RW", OddName> = {
  equations: { Ψ_o: { spin: 2 }, Ψ_RW: { spin: 2 } },
  jumps: ODD_JUMPS,
  map: {
    formulas: { ...ODD_METRIC, psi: "Ψ_o", h_t: "h_t_RW", h_r: "h_r_RW" },
    names: [...MASTER_NAMES, "h_t", "h_r"],
    measured: { psi: "1" },
  },
  size: "Ψ_o/2",
  tailFactor: METRIC_TAIL_FACTOR,
};

/** The Regge-Wheeler function alone. */
export const REGGE_WHEELER_MAP: ModeMap<MasterName> = {
  formulas: { psi: "Ψ_RW" },
  names: MASTER_NAMES,
  measured: { psi: "1" },
};
