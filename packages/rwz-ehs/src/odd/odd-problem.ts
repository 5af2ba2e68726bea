import type { BoundOrbit } from "@emri/geodesic";
import { masterIntegrand } from "../master-integrand.ts";
import { addMaster, MASTER_VIEW, type MasterName, METRIC_TAIL_FACTOR } from "../master-view.ts";
import type { ModeProblem, Term, View } from "../sum/problem.ts";
import { moncriefSource, oddConstants, reggeWheelerSource } from "./odd-source.ts";

/** The Cunningham-Price-Moncrief function, and the odd-parity metric amplitudes in Regge-Wheeler gauge. */
export type OddName = MasterName | "h_t" | "h_r";

/** The Regge-Wheeler function, from its own source. */
export const reggeWheelerView: View<MasterName> = {
  ...MASTER_VIEW,
  add: (term) => addMaster(term, 1, term.radial, term.radialAt),
};

/** Off the particle, $h_t = (f/2)\,\partial_r (r\Psi)$ and $h_r = (r/2f)\,\partial_t \Psi$. */
const metricView: View<OddName> = {
  ...MASTER_VIEW,
  names: [...MASTER_VIEW.names, "h_t", "h_r"],
  add(term: Term): void {
    const { height, values } = term;
    const r = height + 2;
    addMaster(term, 0, term.radial, term.radialAt);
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
    tailFactor: METRIC_TAIL_FACTOR,
    // Half the jump at periapsis.
    expectedScale: Math.abs(oddConstants(orbit, l, m).strength) / ((l - 1) * (l + 2) * orbit.rMin),
  };
}
