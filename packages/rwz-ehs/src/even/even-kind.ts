// Even parity in Regge-Wheeler gauge, in the formalism of Martel and Poisson, arXiv:gr-qc/0502028.
import type { Amplitude, Amplitudes, Field, Kind } from "@emri/cascade";
import { createField } from "@emri/cascade/internal";
import { heightFromTortoise } from "@emri/geodesic/internal";
import { complex, multiply } from "@emri/math";
import { derivativesOf, MASTER_NAMES, type MasterName, METRIC_TAIL_FACTOR } from "../master.ts";
import { CHANDRASEKHAR, ZERILLI_JUMPS } from "./zerilli-jumps.ts";

/** The Zerilli-Moncrief function, and the even-parity metric amplitudes in Regge-Wheeler gauge. */
export type EvenName = MasterName | "K" | "h_tt" | "h_tr" | "h_rr";

/** The derivatives of the even-parity metric amplitudes in Regge-Wheeler gauge. */
export type EvenDerivativeName = `${"dr" | "dt"}_${"K" | "h_tt" | "h_tr" | "h_rr"}`;

/** What is summed over harmonics. `dr_h_rr` grows as $1/f^3$, and its overflow at the horizon would cost all the rest. */
type Summed = Exclude<EvenName | EvenDerivativeName, "dr_h_rr">;

/** The names of an even-parity mode's quantities. */
export const EVEN_NAMES: { names: readonly EvenName[]; derivativeNames: readonly EvenDerivativeName[] } = {
  names: [...MASTER_NAMES, "K", "h_tt", "h_tr", "h_rr"],
  derivativeNames: derivativesOf("K", "h_tt", "h_tr", "h_rr"),
};

/** The Zerilli-Moncrief function `psi`, by way of a Regge-Wheeler function, and the metric off the particle. */
export const EVEN_KIND: Kind<"R", Summed> = {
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
      h_tt: "[3 f/r^2 + r f (V + α') + r s^2] psi + f [b (1 - 3/r) - 3/r^2] psi'/B",
      h_tr: "s (r psi' + γ psi)",
      h_rr: "h_tt/f^2",
    },
    names: [...EVEN_NAMES.names, ...derivativesOf("K", "h_tt", "h_tr"), "dt_h_rr"],
    measured: { psi: "1" },
  },
  size: "Z/2",
  tailFactor: METRIC_TAIL_FACTOR,
};

/** Completes a field with $h_{rr}' = (h_{tt}' - 2 f' h_{tt}/f)/f^2$. `allowed` is the error that counts as converged. */
export function withLastDerivative(field: Field<Summed>, allowed: number): Field<EvenName | EvenDerivativeName> {
  return createField([...EVEN_NAMES.names, ...EVEN_NAMES.derivativeNames], allowed, (grid) => {
    const samples = field.sample(grid);
    const { r, rStar, values } = samples;
    const f = rStar.map((each, i) => (r[i] > 3 ? r[i] - 2 : heightFromTortoise(each)) / r[i]);
    const [re, im] = (["re", "im"] as const).map((part) =>
      f.map((each, i) => (values.dr_h_tt[part][i] - (4 * values.h_tt[part][i]) / (r[i] * r[i] * each)) / (each * each)),
    );
    return { ...samples, values: { ...values, dr_h_rr: { re, im } } };
  });
}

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
