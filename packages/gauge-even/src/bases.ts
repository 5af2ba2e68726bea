import type { Conversion, Formulas } from "@emri/cascade";

/** Amplitudes with their derivatives, and the generator. */
export type WithDerivatives<Name extends string> = `${"" | "dr_" | "dt_"}${Name}` | "xi_t" | "xi_r" | "xi_e";

/** The even-parity amplitudes of Martel and Poisson with their derivatives, and the generator. */
export type EvenLorenzName = WithDerivatives<"h_tt" | "h_tr" | "h_rr" | "j_t" | "j_r" | "K" | "G">;

/** The even-parity amplitudes of Barack, Lousto and Sago with their derivatives, and the generator. */
export type EvenBlsName = WithDerivatives<"h1" | "h2" | "h3" | "h4" | "h5" | "h6" | "h7">;

function withDerivatives<const Name extends string>(names: readonly Name[]): WithDerivatives<Name>[] {
  const prefixed = (["", "dr_", "dt_"] as const).flatMap((prefix) => names.map((name) => `${prefix}${name}` as const));
  return ["xi_t", "xi_r", "xi_e", ...prefixed];
}

export const MP_NAMES: readonly EvenLorenzName[] = withDerivatives(["h_tt", "h_tr", "h_rr", "j_t", "j_r", "K", "G"]);
export const BLS_NAMES: readonly EvenBlsName[] = withDerivatives(["h1", "h2", "h3", "h4", "h5", "h6", "h7"]);

/** The weights that make the seven amplitudes of like size. A point's error refers to the weighted ones. */
export const WEIGHTS: { readonly [name in EvenBlsName]?: string } = {
  h1: "1",
  h2: "1",
  h3: "1",
  h4: "1/(l + 1)",
  h5: "1/(l + 1)",
  h6: "1",
  h7: "1/(l + 1)^2",
};

/** The trace-reversed amplitudes $\bar h^{(1)}$ to $\bar h^{(7)}$ of Barack and Sago, arXiv:1002.2386, per unit mass. */
export const TO_BLS: Formulas = {
  h1: "r (h_tt + f^2 h_rr)",
  h2: "2 r f h_tr",
  h3: "2 r K",
  h4: "2 Λ j_t",
  h5: "2 Λ f j_r",
  h6: "r (h_tt/f - f h_rr)",
  h7: "λ Λ r G",
};

const FROM_BLS: Formulas = {
  h_tt: "(h1 + f h6)/(2 r)",
  h_tr: "h2/(2 r f)",
  h_rr: "(h1 - f h6)/(2 r f^2)",
  j_t: "h4/(2 Λ)",
  j_r: "h5/(2 Λ f)",
  K: "h3/(2 r)",
  G: "h7/(λ Λ r)",
};

/** What the monopole and the dipole lack: the harmonics of these amplitudes, and a Regge-Wheeler gauge. */
export const DIPOLE_LACKS: Formulas = { G: "0", xi_t: "0", xi_r: "0", xi_e: "0" };
export const MONOPOLE_LACKS: Formulas = { ...DIPOLE_LACKS, j_t: "0", j_r: "0" };

/** Back to the amplitudes of Martel and Poisson, for l = 0, l = 1 and higher l. */
export const TO_MP: readonly Conversion<EvenLorenzName>[] = [MONOPOLE_LACKS, DIPOLE_LACKS, {}].map((lacks) => ({
  formulas: { ...FROM_BLS, ...lacks },
  names: MP_NAMES,
}));
