import type { Conversion } from "@emri/cascade";

/** Amplitudes with their partial derivatives. */
export type WithDerivatives<Name extends string> = `${"" | "dr_" | "dt_"}${Name}`;

/** The odd-parity amplitudes of Martel and Poisson, with their derivatives. */
export type DirectOddName = WithDerivatives<"h_t" | "h_r" | "h_2">;
/** The odd-parity amplitudes of Barack, Lousto and Sago, with their derivatives. */
export type DirectOddBlsName = WithDerivatives<"h8" | "h9" | "h10">;
/** The even-parity amplitudes of Martel and Poisson, with their derivatives. */
export type DirectEvenName = WithDerivatives<"h_tt" | "h_tr" | "h_rr" | "j_t" | "j_r" | "K" | "G">;
/** The even-parity amplitudes of Barack, Lousto and Sago, with their derivatives. */
export type DirectEvenBlsName = WithDerivatives<"h1" | "h2" | "h3" | "h4" | "h5" | "h6" | "h7">;

/** The names in which a mode is solved, and the way from them to those of Martel and Poisson. */
export interface Bases {
  readonly bls: readonly string[];
  readonly toMp: Conversion<string>;
}

function bases(bls: readonly string[], formulas: Readonly<Record<string, string>>): Bases {
  const withDerivatives = (names: readonly string[]): string[] =>
    ["", "dr_", "dt_"].flatMap((prefix) => names.map((name) => prefix + name));
  return { bls: withDerivatives(bls), toMp: { formulas, names: withDerivatives(Object.keys(formulas)) } };
}

const odd = (l: number): Bases =>
  bases(["h8", "h9", "h10"], { h_t: "-h8/(2 Λ)", h_r: "-h9/(2 Λ f)", h_2: l < 2 ? "0" : "-r h10/(λ Λ)" });

const even = (l: number): Bases =>
  bases(["h1", "h2", "h3", "h4", "h5", "h6", "h7"], {
    h_tt: "(h1 + f h6)/(2 r)",
    h_tr: "h2/(2 r f)",
    h_rr: "(h1 - f h6)/(2 r f^2)",
    j_t: l < 1 ? "0" : "h4/(2 Λ)",
    j_r: l < 1 ? "0" : "h5/(2 Λ f)",
    K: "h3/(2 r)",
    G: l < 2 ? "0" : "h7/(λ Λ r)",
  });

const BY_PARITY = [even, odd].map((parity) => [0, 1, 2].map(parity));

/** The two bases of a mode. An amplitude whose harmonic does not exist at $l = 0$ or 1 is 0. */
export function basesOf(l: number, m: number): Bases {
  return BY_PARITY[(l + m) % 2][Math.min(l, 2)];
}
