import type { Axis, Curve, Panel } from "@emri/plots";
import { formula } from "./chart.ts";
import { extent } from "./envelope.ts";

/** Far below the largest amplitude there is only rounding, such as that of one which vanishes by symmetry. */
const ROUNDING = 1e-13;
/** Values within this ratio are shown better by a linear axis, which starts at zero. */
const NARROW = 10;

/** A panel of values that are not negative. If they differ much, its axis is logarithmic, down to `depth` of the top. */
export function sizePanel(x: Axis, label: string, curves: readonly Curve[], depth: number = ROUNDING): Panel {
  const [least, most] = extent(curves.flatMap(({ y }) => Array.from(y).filter((value) => value > 0)));
  const y = { label: formula(label) };
  if (most < least) return { x, y, curves };
  if (most < NARROW * least) return { x, y: { ...y, range: [0, 1.1 * most] }, curves };
  return { x, y: { ...y, log: true, range: least < depth * most ? [depth * most, 3 * most] : undefined }, curves };
}
