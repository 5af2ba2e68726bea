import { squareAt } from "./radial/radial-track.ts";
import type { Term, View } from "./sum/problem.ts";

/** A master function and its derivatives. */
export type MasterName = "psi" | "dr_psi" | "dt_psi";

/** The metric takes up to two derivatives of a master function, and these weigh the last harmonics more. */
export const METRIC_TAIL_FACTOR = 0.01;

/** What the views of all master functions share: these come first, and the error refers to `psi`. */
export const MASTER_VIEW: Omit<View<MasterName>, "add"> = {
  names: ["psi", "dr_psi", "dt_psi"],
  measured: [0],
  rates: [2],
  weight: () => 1,
};

/** Adds $\Psi = C u$ and its derivatives to the first three quantities, for amplitude number `index` and $u$ at `k`. */
export function addMaster(term: Term, index: number, u: Float64Array, k: number): void {
  const { omega, amplitudes, values } = term;
  const at = term.amplitudesAt + 3 * index;
  const re = amplitudes[at];
  const im = amplitudes[at + 1];
  const psiRe = re * u[k] - im * u[k + 1];
  const psiIm = re * u[k + 1] + im * u[k];
  values[0] += psiRe;
  values[1] += psiIm;
  values[2] += re * u[k + 2] - im * u[k + 3];
  values[3] += re * u[k + 3] + im * u[k + 2];
  values[4] += omega * psiIm;
  values[5] -= omega * psiRe;
  term.variance += amplitudes[at + 2] * amplitudes[at + 2] * squareAt(u, k);
}
