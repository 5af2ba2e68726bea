import { inGroup } from "./check.ts";
import { combine, type Estimate } from "./estimate.ts";
import { evenBls } from "./measured-quantities.ts";
import { type PatchValues, wave } from "./patch.ts";

/**
 * The even-parity Lorenz-gauge field equations and the three gauge conditions, in the basis of Barack, Lousto and Sago.
 * The equations for $h_2$ and $h_4$ follow from these. Those whose harmonic does not exist at $l = 0$ or 1 are left out.
 */
export function evenLorenzResiduals(l: number, { centre: { r, f }, jet }: PatchValues): Record<string, Estimate> {
  const [h1, h2, h3, h4, h5, h6, h7] = Object.values(evenBls(l)).map(jet);
  const bigLambda = l * (l + 1);
  const potential = (f * (bigLambda + 2 / r)) / (r * r);
  const w = (2 * f) / (r * r);
  const coupling1 = combine([1, h1.value], [-1, h5.value], [-f, h3.value]);
  const coupling3 = combine([1, h1.value], [-1, h5.value], [4 / r - 1, h3.value], [4 / r - 1, h6.value]);
  const coupling7 = combine([bigLambda, h6.value], [-1, h7.value]);
  const scalar = {
    "field equation for h1": combine(
      [1, wave(h1, potential)],
      [-2 * w, h3.x],
      [-w * (1 - 4 / r), coupling1],
      [w * f * (1 - 6 / r), h6.value],
    ),
    "field equation for h3": combine([1, wave(h3, potential)], [w, coupling3]),
    "field equation for h6": combine([1, wave(h6, potential)], [w, coupling3]),
    "gauge condition, t": combine([1, h1.t], [f, h3.t], [-1, h2.x], [-f / r, h2.value], [f / r, h4.value]),
    "gauge condition, r": combine([1, h2.t], [-1, h1.x], [f, h3.x], [-f / r, coupling1], [(2 * f * f) / r, h6.value]),
  };
  const vector = {
    "field equation for h5": combine(
      [1, wave(h5, potential)],
      [-w * (2 - 9 / r), h5.value],
      [w * bigLambda, h1.value],
      [-w * bigLambda * f, h3.value],
      [-w * (1 - 3 / r), coupling7],
    ),
    "gauge condition, angular": combine([1, h4.t], [-1, h5.x], [(-2 * f) / r, h5.value], [-f / r, coupling7]),
  };
  const tensor = {
    "field equation for h7": combine([1, wave(h7, potential)], [w, h7.value], [w * (bigLambda - 2), h5.value]),
  };
  return inGroup("Lorenz gauge", Object.assign({}, ...[scalar, vector, tensor].slice(0, l + 1)));
}
