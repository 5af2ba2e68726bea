import { evenLorenzMode } from "@emri/gauge-even";
import { type LorenzOptions, lorenzMode } from "@emri/gauge-odd";
import type { BoundOrbit } from "@emri/geodesic";
import type { Field, ModeInfo } from "@emri/rwz-ehs";

/** What the harness reads of a Lorenz-gauge mode of either parity. */
export interface AnyLorenzMode extends ModeInfo, Pick<Field<string>, "names" | "sample"> {
  readonly bls: Pick<Field<string>, "sample">;
}

/** Solves a mode of either parity in Lorenz gauge. */
export function solveLorenz(orbit: BoundOrbit, options: LorenzOptions): AnyLorenzMode {
  return (options.l + options.m) % 2 === 0 ? evenLorenzMode(orbit, options) : lorenzMode(orbit, options);
}

/** The amplitudes of Barack, Lousto and Sago, with the weights at which a mode's `error` and `scale` refer to them. */
export function blsWeights(l: number, m: number): Record<`h${number}`, number> {
  const [odd, vector] = [1 / (2 * l * (l + 1)), 1 / (l + 1)];
  if ((l + m) % 2 !== 0) return { h8: odd, h9: odd, h10: odd };
  return { h1: 1, h2: 1, h3: 1, h4: vector, h5: vector, h6: 1, h7: vector * vector };
}
