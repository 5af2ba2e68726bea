import { add, complex, multiply } from "@emri/math";
import type { Amplitudes, Harmonic } from "@emri/rwz-ehs";
import { type ModeProblem, type SolvedHarmonic, unitAmplitudes } from "@emri/rwz-ehs/internal";
import { EXTENDED, PSI, SINGULAR, ZETA } from "./generator-system.ts";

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

/** The amplitudes of a solved harmonic, in the normalisation that {@link LorenzHarmonic} states. */
export function lorenzHarmonic(problem: ModeProblem<string>, harmonic: SolvedHarmonic): LorenzHarmonic {
  const psi = unitAmplitudes(problem, harmonic, PSI);
  const { plus, minus } = unitAmplitudes(problem, harmonic, EXTENDED);
  // The march from infinity took a multiple of x out of ζ, and it goes back here.
  const [re, im] = harmonic.upward.offsets.slice(ZETA / 2);
  const shift = complex(-im, re);
  const error = plus.error + psi.plus.error * Math.hypot(re, im);
  return {
    n: harmonic.n,
    omega: harmonic.omega,
    psi,
    singular: unitAmplitudes(problem, harmonic, SINGULAR),
    extended: { plus: { ...add(plus, multiply(shift, psi.plus)), error }, minus },
  };
}
