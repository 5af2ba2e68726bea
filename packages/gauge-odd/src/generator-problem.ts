import type { BoundOrbit } from "@emri/geodesic";
import { type ModeProblem, oddConstants } from "@emri/rwz-ehs/internal";
import { generatorSystem } from "./generator-system.ts";
import { type LorenzName, lorenzView } from "./lorenz-view.ts";

/** What all methods share in solving an odd-parity mode in Lorenz gauge. */
export function generatorProblem(orbit: BoundOrbit, l: number, m: number): Omit<ModeProblem<LorenzName>, "integrand"> {
  return {
    orbit,
    m,
    system: generatorSystem(l),
    amplitudeCount: 3,
    view: lorenzView(l),
    // h_t falls as r^±l to either side of the particle, with a kink of p^t.
    expectedScale: Math.abs(oddConstants(orbit, l, m).strength) / ((2 * l + 1) * orbit.rMin),
  };
}
