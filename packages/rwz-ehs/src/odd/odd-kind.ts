// Odd parity in Regge-Wheeler gauge. The equation numbers are those of Hopper and Evans, arXiv:1210.7969, with M = 1.
import type { Formulas, Kind, ModeMap } from "@emri/cascade";
import { derivativesOf, MASTER_NAMES, type MasterName, METRIC_TAIL_FACTOR } from "../master.ts";

/** The Cunningham-Price-Moncrief function, and the odd-parity metric amplitudes in Regge-Wheeler gauge. */
export type OddName = MasterName | "h_t" | "h_r";

/** The derivatives of the odd-parity metric amplitudes in Regge-Wheeler gauge. */
export type OddDerivativeName = `${"dr" | "dt"}_${"h_t" | "h_r"}`;

/**
 * The jumps of both master functions, and the source that makes them.
 *
 * They belong to one frequency $\omega_{mn}$, so $\partial_t P^r$ is $s P^r$. A source $G\,\delta + F\,\delta'$ of the
 * operator $\mathcal{W}$ of eq. (2.11), with $F$ and $G$ taken at the particle, then makes a function jump by
 * $J = F/f^2$, and its derivative by $J' = G/f^2 + f' J/f$. These $F$ and $G$ are not the paper's $\tilde F$ and
 * $\tilde G$, in which $\partial_t$ has acted on the delta function.
 */
export const ODD_JUMPS: Formulas = {
  // Eq. (2.7) for a point mass: the coefficients of δ(r - r_p) in P^t, P^r and P, which the paper calls
  // p^t, p^r and p. They are per unit mass, as E and L are, and leave out the factor exp(-imφ_p).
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

/** The names of an odd-parity mode's quantities. */
export const ODD_NAMES: { names: readonly OddName[]; derivativeNames: readonly OddDerivativeName[] } = {
  names: [...MASTER_NAMES, "h_t", "h_r"],
  derivativeNames: derivativesOf("h_t", "h_r"),
};

/** Both master functions, each from its own source: eqs. (2.10) and (2.15). */
export const ODD_KIND: Kind<"Ψ_o" | "Ψ_RW", OddName | OddDerivativeName> = {
  equations: { Ψ_o: { spin: 2 }, Ψ_RW: { spin: 2 } },
  jumps: ODD_JUMPS,
  map: {
    formulas: { ...ODD_METRIC, psi: "Ψ_o", h_t: "h_t_RW", h_r: "h_r_RW" },
    names: [...ODD_NAMES.names, ...ODD_NAMES.derivativeNames],
    measured: { psi: "1" },
  },
  // On either side, the function is about half its jump.
  size: "Ψ_o/2",
  tailFactor: METRIC_TAIL_FACTOR,
};

/** The Regge-Wheeler function, which the map above does not use. */
export const REGGE_WHEELER_MAP: ModeMap<MasterName> = {
  formulas: { psi: "Ψ_RW" },
  names: MASTER_NAMES,
  measured: { psi: "1" },
};
