import { inGroup } from "./check.ts";
import { combine, type Estimate } from "./estimate.ts";
import { measuredQuantities } from "./measured-quantities.ts";
import type { Subject } from "./mode.ts";
import { type PatchValues, wave } from "./patch.ts";

/**
 * The odd-parity Lorenz-gauge field equations and the gauge condition, in the basis of Barack, Lousto and Sago.
 * Their amplitudes are $h_t$, $f h_r$ and $\lambda h_2/2r$, up to a common factor that drops out.
 */
export function lorenzResiduals(subject: Subject, { centre: { r, f }, jet }: PatchValues): Record<string, Estimate> {
  const { l } = subject.mode;
  const { h_t, h_r, h_2 } = measuredQuantities(subject);
  const [h8, h9, h10] = [jet(h_t), jet(h_r), jet(h_2)];
  const potential = (f * (l * (l + 1) + 2 / r)) / (r * r);
  const w = 2 / (r * r);
  return inGroup("Lorenz gauge", {
    "field equation for h8": combine([1, wave(h8, potential)], [-w, h8.x], [(3 * w * f) / r, h8.value], [w, h9.t]),
    "field equation for h9": combine(
      [1, wave(h9, potential)],
      [-2 * w * f * (1 - 4.5 / r), h9.value],
      [w * f * (1 - 3 / r), h10.value],
    ),
    "field equation for h10": combine(
      [1, wave(h10, potential)],
      [w * f, h10.value],
      [w * f * (l - 1) * (l + 2), h9.value],
    ),
    "gauge condition": combine([1, h8.t], [-1, h9.x], [(-2 * f) / r, h9.value], [f / r, h10.value]),
  });
}
