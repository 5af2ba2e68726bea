import { heightFromTortoise } from "@emri/geodesic/internal";
import type { Samples } from "@emri/rwz-ehs";
import type { LorenzName } from "./lorenz-view.ts";

/** The generator `xi`, and the Lorenz-gauge amplitudes of Barack, Lousto and Sago with their derivatives. */
export type BlsName = "xi" | "h8" | "h9" | "h10" | "dr_h8" | "dr_h9" | "dr_h10" | "dt_h8" | "dt_h9" | "dt_h10";

export const BLS_NAMES: readonly BlsName[] = [
  "xi",
  "h8",
  "h9",
  "h10",
  "dr_h8",
  "dr_h9",
  "dr_h10",
  "dt_h8",
  "dt_h9",
  "dt_h10",
];

/** Converts samples to $h_8 = -2\Lambda h_t$, $h_9 = -2\Lambda f h_r$ and $h_{10} = -\lambda\Lambda h_2/r$, reusing their arrays. */
export function toBls(l: number, samples: Samples<LorenzName>): Samples<BlsName> {
  const { xi, h_t, h_r, h_2, dr_h_t, dr_h_r, dr_h_2, dt_h_t, dt_h_r, dt_h_2 } = samples.values;
  const vector = -2 * l * (l + 1);
  const tensor = -(l - 1) * l * (l + 1) * (l + 2);
  samples.r.forEach((r, k) => {
    const f = (r > 2.5 ? r - 2 : heightFromTortoise(samples.rStar[k])) / r;
    for (const part of ["re", "im"] as const) {
      dr_h_t[part][k] *= vector;
      dr_h_r[part][k] = vector * (f * dr_h_r[part][k] + (2 * h_r[part][k]) / (r * r));
      dr_h_2[part][k] = (tensor / r) * (dr_h_2[part][k] - h_2[part][k] / r);
      h_t[part][k] *= vector;
      h_r[part][k] *= vector * f;
      h_2[part][k] *= tensor / r;
      dt_h_t[part][k] *= vector;
      dt_h_r[part][k] *= vector * f;
      dt_h_2[part][k] *= tensor / r;
    }
  });
  const values = {
    xi,
    ...{ h8: h_t, h9: h_r, h10: h_2 },
    ...{ dr_h8: dr_h_t, dr_h9: dr_h_r, dr_h10: dr_h_2 },
    ...{ dt_h8: dt_h_t, dt_h9: dt_h_r, dt_h10: dt_h_2 },
  };
  return { ...samples, values };
}
