import { combine, type Estimate } from "./estimate.ts";
import type { Subject } from "./mode.ts";
import type { Reading } from "./read.ts";

/** A quantity that is formed from those at one point. */
export type Quantity = (point: Reading) => Estimate;

/** The quantities that a mode's `error` and `scale` refer to. Each is a wave of finite size at both boundaries. */
export function measuredQuantities({ kind, mode: { l } }: Subject): Record<string, Quantity> {
  if (kind !== "lorenz") return { psi: ({ get }) => get("psi") };
  return {
    h_t: ({ get }) => get("h_t"),
    h_r: ({ get, f }) => combine([f, get("h_r")]),
    h_2: ({ get, r }) => combine([((l - 1) * (l + 2)) / (2 * r), get("h_2")]),
  };
}
