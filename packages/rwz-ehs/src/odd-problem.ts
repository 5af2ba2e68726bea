import type { BoundOrbit } from "@emri/geodesic";
import { masterIntegrand } from "./master-integrand.ts";
import { moncriefSource, oddConstants, reggeWheelerSource } from "./odd-source.ts";
import { squareAt } from "./radial/radial-track.ts";
import type { ModeProblem, Term, View } from "./sum/problem.ts";

/** A master function and its derivatives. */
export type MasterName = "psi" | "dr_psi" | "dt_psi";

/** The Cunningham-Price-Moncrief function, and the odd-parity metric amplitudes in Regge-Wheeler gauge. */
export type OddName = MasterName | "h_t" | "h_r";

/** Adds $\Psi = C u$ and its derivatives to the first three quantities, for amplitude number `index`. */
function addMaster(term: Term, index: number): void {
  const { omega, radial: u, radialAt: k, amplitudes, values } = term;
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

/** The Regge-Wheeler function, from its own source. */
export const reggeWheelerView: View<MasterName> = {
  names: ["psi", "dr_psi", "dt_psi"],
  measured: [0],
  rates: [2],
  weight: () => 1,
  add: (term) => addMaster(term, 1),
};

/** Off the particle, $h_t = (f/2)\,\partial_r (r\Psi)$ and $h_r = (r/2f)\,\partial_t \Psi$. */
const metricView: View<OddName> = {
  ...reggeWheelerView,
  names: ["psi", "dr_psi", "dt_psi", "h_t", "h_r"],
  add(term: Term): void {
    const { height, values } = term;
    const r = height + 2;
    addMaster(term, 0);
    for (let part = 0; part < 2; part++) {
      values[6 + part] = 0.5 * height * (values[part] / r + values[2 + part]);
      values[8 + part] = ((0.5 * r * r) / height) * values[4 + part];
    }
  },
};

/** Both odd-parity master functions: amplitude 0 is Cunningham, Price and Moncrief's, and 1 is Regge and Wheeler's. */
export function oddProblem(orbit: BoundOrbit, l: number, m: number): ModeProblem<OddName> {
  return {
    orbit,
    m,
    system: { l, components: [{ spin: 2 }] },
    amplitudeCount: 2,
    integrand: (nodes) =>
      masterIntegrand(nodes, [moncriefSource(orbit, l, m, nodes), reggeWheelerSource(orbit, l, m, nodes)]),
    view: metricView,
    // Half the jump at periapsis.
    expectedScale: Math.abs(oddConstants(orbit, l, m).strength) / ((l - 1) * (l + 2) * orbit.rMin),
  };
}
