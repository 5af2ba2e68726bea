// Even parity in Regge-Wheeler gauge, in the formalism of Martel and Poisson, arXiv:gr-qc/0502028.
import type { Amplitude, Amplitudes, Kind } from "@emri/cascade";
import { complex, multiply } from "@emri/math";
import { MASTER_NAMES, type MasterName, METRIC_TAIL_FACTOR } from "../master.ts";
import { CHANDRASEKHAR, ZERILLI_JUMPS } from "./zerilli-jumps.ts";

/** The Zerilli-Moncrief function, and the even-parity metric amplitudes in Regge-Wheeler gauge. */
export type EvenName = MasterName | "K" | "h_tt" | "h_tr" | "h_rr";

/** The Zerilli-Moncrief function `psi`, by way of a Regge-Wheeler function, and the metric off the particle. */
export const EVEN_KIND: Kind<"R", EvenName> = {
  equations: { R: { spin: 2 } },
  jumps: ZERILLI_JUMPS,
  map: {
    formulas: {
      ...CHANDRASEKHAR,
      b: "λ/2",
      B: "b + 3/r",
      psi: "4 (q R + 3 f R')/(Λ^2 λ)",
      "psi'": "4 (q R' + [q' + 3 (Λ/r^2 - 6/r^3) + 3 s^2/f] R)/(Λ^2 λ)",
      V: "[2 b^2 (b + 1 + 3/r) + 18 (b + 1/r)/r^2]/(r B)^2",
      α: "[b (b + 1) + 3 (b + 2/r)/r]/(r B)",
      γ: "[b (1 - 3/r) - 3/r^2]/(f B)",
      K: "f psi' + α psi",
      h_rr: "[3/r^2 + r (V + α') + r s^2/f] psi/f + γ psi'",
      h_tr: "s (r psi' + γ psi)",
      h_tt: "f^2 h_rr",
    },
    names: [...MASTER_NAMES, "K", "h_tt", "h_tr", "h_rr"],
    measured: { psi: "1" },
  },
  size: "Z/2",
  tailFactor: METRIC_TAIL_FACTOR,
};

/** Turns the amplitudes of `R` into those of `psi`. Chandrasekhar's map scales $e^{\pm i\omega r_*}$ by $(1 \pm 12i\omega/\Lambda\lambda)/\Lambda$. */
export function zerilliAmplitudes(l: number, omega: number, { plus, minus }: Amplitudes): Amplitudes {
  const bigLambda = l * (l + 1);
  const rescale = (amplitude: Amplitude, sign: number): Amplitude => {
    const gain = complex(1 / bigLambda, (12 * sign * omega) / (bigLambda * bigLambda * (bigLambda - 2)));
    const { re, im } = multiply(amplitude, gain);
    return { re, im, error: amplitude.error * Math.sqrt(gain.re * gain.re + gain.im * gain.im) };
  };
  return { plus: rescale(plus, 1), minus: rescale(minus, -1) };
}
