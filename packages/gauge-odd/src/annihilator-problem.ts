import type { BoundOrbit } from "@emri/geodesic";
import { type ModeProblem, oddConstants } from "@emri/rwz-ehs/internal";
import { annihilatorIntegrand } from "./annihilator-integrand.ts";
import { generatorSystem } from "./generator-system.ts";
import { type LorenzName, lorenzView } from "./lorenz-view.ts";

/** An odd-parity mode in Lorenz gauge, by partial annihilators. */
export function annihilatorProblem(orbit: BoundOrbit, l: number, m: number): ModeProblem<LorenzName> {
  return {
    orbit,
    m,
    system: generatorSystem(l),
    amplitudeCount: 3,
    integrand: (nodes) => annihilatorIntegrand(orbit, l, m, nodes),
    view: lorenzView(l),
    // h_t falls as r^±l to either side of the particle, with a kink of p^t.
    expectedScale: Math.abs(oddConstants(orbit, l, m).strength) / ((2 * l + 1) * orbit.rMin),
  };
}
