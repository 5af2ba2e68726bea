// The expansion of the metric in harmonics: eqs. (2.4) and (2.5) of Hopper and Evans, arXiv:1210.7969.
//   h_ab = Σ h_ab Y      h_aB = Σ (j_a Y_B + h_a X_B)      h_AB = Σ [r² (K Ω_AB Y + G Y_AB) + h_2 X_AB]
import { type Complex, scale } from "@emri/math";
import type { MetricComponent } from "./components.ts";
import type { Tensor, TensorHarmonics, Vector } from "./tensor-harmonics.ts";

/** How one amplitude of a mode enters the scaled components. */
export interface Part {
  readonly amplitude: string;
  /** The factor that scales it. */
  radial(r: number, f: number): number;
  /** What it then multiplies in each component. */
  angular(harmonics: TensorHarmonics): { readonly [name in MetricComponent]?: Complex };
  /** Its error when scaled, in units of the mode's `error` over $r$. That follows from what the mode's `error` bounds. */
  error(l: number): number;
}

const withTime = ({ theta, phi }: Vector) => ({ h_ttheta: theta, h_tphi: phi });
const withRadius = ({ theta, phi }: Vector) => ({ h_rtheta: theta, h_rphi: phi });
const traceFree = ({ plus, cross }: Tensor) => ({ h_thetatheta: plus, h_thetaphi: cross, h_phiphi: scale(plus, -1) });

/** The parts of an even-parity mode, in the order of their rank. */
const EVEN: readonly Part[] = [
  { amplitude: "h_tt", radial: () => 1, angular: (Y) => ({ h_tt: Y.scalar }), error: () => 1 },
  { amplitude: "h_tr", radial: (_, f) => f, angular: (Y) => ({ h_tr: Y.scalar }), error: () => 1 / 2 },
  { amplitude: "h_rr", radial: (_, f) => f * f, angular: (Y) => ({ h_rr: Y.scalar }), error: () => 1 },
  {
    amplitude: "K",
    radial: () => 1,
    angular: (Y) => ({ h_thetatheta: Y.scalar, h_phiphi: Y.scalar }),
    error: () => 1 / 2,
  },
  { amplitude: "j_t", radial: (r) => 1 / r, angular: (Y) => withTime(Y.vector), error: (l) => 1 / (2 * l) },
  { amplitude: "j_r", radial: (r, f) => f / r, angular: (Y) => withRadius(Y.vector), error: (l) => 1 / (2 * l) },
  {
    amplitude: "G",
    radial: () => 1,
    angular: (Y) => traceFree(Y.tensor),
    error: (l) => (l + 1) / ((l - 1) * l * (l + 2)),
  },
];

/** The parts of an odd-parity mode, in the order of their rank. */
const ODD: readonly Part[] = [
  { amplitude: "h_t", radial: (r) => 1 / r, angular: (X) => withTime(X.vector), error: () => 1 },
  { amplitude: "h_r", radial: (r, f) => f / r, angular: (X) => withRadius(X.vector), error: () => 1 },
  {
    amplitude: "h_2",
    radial: (r) => 1 / (r * r),
    angular: (X) => traceFree(X.tensor),
    error: (l) => 2 / ((l - 1) * (l + 2)),
  },
];

/** The parts of a mode. The dipoles have no tensor harmonic, and the monopole has no vector harmonic either. */
export function partsOf(l: number, m: number): readonly Part[] {
  if (l === 0) return EVEN.slice(0, -3);
  const parts = (l + m) % 2 === 0 ? EVEN : ODD;
  return l === 1 ? parts.slice(0, -1) : parts;
}
