import type { BoundOrbit } from "@emri/geodesic";
import type { ModeProblem } from "@emri/rwz-ehs/internal";
import { annihilatorIntegrand } from "./annihilator-integrand.ts";
import { generatorProblem } from "./generator-problem.ts";
import type { LorenzName } from "./lorenz-view.ts";

/** An odd-parity mode in Lorenz gauge, by partial annihilators. */
export function annihilatorProblem(orbit: BoundOrbit, l: number, m: number): ModeProblem<LorenzName> {
  return { ...generatorProblem(orbit, l, m), integrand: (nodes) => annihilatorIntegrand(orbit, l, m, nodes) };
}
