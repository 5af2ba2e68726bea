import { combine, type Estimate } from "./estimate.ts";
import { type PatchValues, wave } from "./patch.ts";

/** The Regge-Wheeler equation for `psi`, whose potential is $f\,(l(l+1)/r^2 - 6/r^3)$. */
export function masterResidual(l: number, { centre: { r, f }, jet }: PatchValues): Estimate {
  return wave(jet("psi"), (f * (l * (l + 1) - 6 / r)) / (r * r));
}

/**
 * The three odd-parity Einstein equations in Regge-Wheeler gauge, named for their sources in Hopper and Evans.
 * They are written for $h_t$ and $f h_r$, with powers of $f$ that keep each term finite at the horizon.
 */
export function oddResiduals(l: number, { centre: { r, f }, jet }: PatchValues): Record<string, Estimate> {
  const bigLambda = l * (l + 1);
  const ht = jet("h_t");
  const hr = jet((point) => combine([point.f, point.get("h_r")]));
  const slope = 2 / (r * r);
  return {
    "P^t": combine(
      [-1, hr.tx],
      [slope - (2 * f) / r, hr.t],
      [1, ht.xx],
      [-slope, ht.x],
      [(-f * (bigLambda - 4 / r)) / (r * r), ht.value],
    ),
    "P^r": combine([1, hr.tt], [-1, ht.tx], [(2 * f) / r, ht.t], [((bigLambda - 2) * f) / (r * r), hr.value]),
    P: combine([-1, ht.t], [1, hr.x]),
  };
}
