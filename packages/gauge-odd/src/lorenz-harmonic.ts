import type { Amplitudes, HarmonicOf } from "@emri/cascade";
import type { Harmonic } from "@emri/rwz-ehs";
import type { GeneratorFunction } from "./generator-equations.ts";

/**
 * One harmonic of the generator: $\xi^\pm = (C^\pm_\text{sing} + C^\pm_\text{ext})\,x^\pm - (i\omega/2)\,C^\pm_\Psi z^\pm$.
 * Here $x^\pm$ are the spin-1 radial solutions, and $z^\pm$ solve the spin-1 equation with the source $2 f R^\pm$.
 * They are fixed by $z^+ = e^{i\omega r_*}\,[r/(i\omega) + O(1/r)]$ and $z^- = e^{-i\omega r_*}\,O(f)$.
 */
export interface LorenzHarmonic extends Harmonic {
  /** $C_\text{sing}$, from the delta function in the generator's source. */
  readonly singular: Amplitudes;
  /** $C_\text{ext}$, from the source that extends over all radii. */
  readonly extended: Amplitudes;
}

export function lorenzHarmonic({ n, omega, Ψ_o, ξ_sing, ξ_ext }: HarmonicOf<GeneratorFunction>): LorenzHarmonic {
  return { n, omega, psi: Ψ_o, singular: ξ_sing, extended: ξ_ext };
}
