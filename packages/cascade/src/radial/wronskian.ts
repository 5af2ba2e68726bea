import type { Complex } from "@emri/math";

/** $W = f\,(u^- u^{+\prime} - u^+ u^{-\prime})$ at a height $r - 2$, from the states at `at`. */
export function wronskian(height: number, inward: Float64Array, upward: Float64Array, at: number): Complex {
  const f = height / (height + 2);
  const a = inward;
  const b = upward;
  return {
    re: f * (a[at] * b[at + 2] - a[at + 1] * b[at + 3] - b[at] * a[at + 2] + b[at + 1] * a[at + 3]),
    im: f * (a[at] * b[at + 3] + a[at + 1] * b[at + 2] - b[at] * a[at + 3] - b[at + 1] * a[at + 2]),
  };
}
