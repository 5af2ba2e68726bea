import { combine, type Estimate } from "./estimate.ts";
import type { Subject } from "./mode.ts";
import type { Reading } from "./read.ts";

/** A quantity that is formed from those at one point. */
export type Quantity = (point: Reading) => Estimate;

/** The even-parity amplitudes of Barack, Lousto and Sago, formed from those of Martel and Poisson. */
export function evenBls(l: number): Record<`h${1 | 2 | 3 | 4 | 5 | 6 | 7}`, Quantity> {
  const bigLambda = l * (l + 1);
  return {
    h1: ({ get, r, f }) => combine([r, get("h_tt")], [r * f * f, get("h_rr")]),
    h2: ({ get, r, f }) => combine([2 * r * f, get("h_tr")]),
    h3: ({ get, r }) => combine([2 * r, get("K")]),
    h4: ({ get }) => combine([2 * bigLambda, get("j_t")]),
    h5: ({ get, f }) => combine([2 * bigLambda * f, get("j_r")]),
    h6: ({ get, r, f }) => combine([r / f, get("h_tt")], [-r * f, get("h_rr")]),
    h7: ({ get, r }) => combine([(bigLambda - 2) * bigLambda * r, get("G")]),
  };
}

/** The quantities that a mode's `error` and `scale` refer to. Each is a wave of finite size at both boundaries. */
export function measuredQuantities({ kind, mode: { l } }: Subject): Record<string, Quantity> {
  if (kind === "evenLorenz") {
    const { h4, h5, h6, h7, ...rest } = evenBls(l);
    return {
      ...rest,
      h4: (point) => combine([1 / (l + 1), h4(point)]),
      h5: (point) => combine([1 / (l + 1), h5(point)]),
      // At the horizon h_tt and h_rr determine only f h6.
      h6: (point) => combine([point.f, h6(point)]),
      h7: (point) => combine([1 / (l + 1) ** 2, h7(point)]),
    };
  }
  if (kind !== "oddLorenz") return { psi: ({ get }) => get("psi") };
  return {
    h_t: ({ get }) => get("h_t"),
    h_r: ({ get, f }) => combine([f, get("h_r")]),
    h_2: ({ get, r }) => combine([((l - 1) * (l + 2)) / (2 * r), get("h_2")]),
  };
}
