import { combine, type Estimate } from "./estimate.ts";
import { type PatchValues, wave } from "./patch.ts";

/** The Zerilli equation for `psi`. */
export function zerilliResidual(l: number, { centre: { r, f }, jet }: PatchValues): Estimate {
  const b = ((l - 1) * (l + 2)) / 2;
  const numerator = 2 * b * b * (b + 1 + 3 / r) + (18 * (b + 1 / r)) / (r * r);
  return wave(jet("psi"), (f * numerator) / (b * r + 3) ** 2);
}

/**
 * The seven even-parity Einstein equations in Regge-Wheeler gauge, named for their sources in Martel and Poisson.
 * They are written for $K$, $h_{tt}$, $h_{tr}$ and $h_{rr}$, with powers of $f$ that keep each term moderate at the horizon.
 */
export function evenResiduals(l: number, { centre: { r, f }, jet }: PatchValues): Record<string, Estimate> {
  const b = ((l - 1) * (l + 2)) / 2;
  const [k, tt, tr, rr] = ["K", "h_tt", "h_tr", "h_rr"].map(jet);
  const u = 1 / r;
  const u2 = u * u;
  const f2 = f * f;
  return {
    "Q^tt": combine(
      [-1, k.xx],
      [-u * (3 - 7 * u), k.x],
      [f2 * u, rr.x],
      [f2 * u2 * (b + 2 + 2 * u), rr.value],
      [b * f * u2, k.value],
    ),
    "Q^tr": combine([1, k.tx], [u * (1 - 3 * u), k.t], [-f2 * u, rr.t], [-(b + 1) * f * u2, tr.value]),
    "Q^rr": combine(
      [-1, k.tt],
      [u * (1 - u), k.x],
      [2 * f * u, tr.t],
      [-u, tt.x],
      [u2 * (b + 1 + 2 * u), tt.value],
      [-f2 * u2, rr.value],
      [-b * f * u2, k.value],
    ),
    "Q^t": combine([f2, rr.t], [-f, tr.x], [f, k.t], [-2 * f * u2, tr.value]),
    "Q^r": combine([-f, tr.t], [1, tt.x], [-f, k.x], [-u * (1 - u), tt.value], [f2 * u * (1 - u), rr.value]),
    "Q flat": combine(
      [-f2, rr.tt],
      [2 * f, tr.tx],
      [-1, tt.xx],
      [-f, k.tt],
      [f, k.xx],
      [2 * f * u * (1 - u), tr.t],
      [-u * (1 - 5 * u), tt.x],
      [-f2 * u * (1 - u), rr.x],
      [2 * f2 * u, k.x],
      [u2 * (b + 1 - 2 * (b + 2) * u + 2 * u2), tt.value],
      [-f2 * u2 * (b + 1 - 2 * b * u - 2 * u2), rr.value],
    ),
    "Q sharp": combine([1, tt.value], [-f2, rr.value]),
  };
}
