// Where the engine keeps the generator's solutions and amplitudes, which this method reads and completes by itself.
import { type RadialSystem, radialSystem } from "@emri/cascade/internal";
import { GENERATOR_EQUATIONS } from "../generator-equations.ts";

/**
 * The series $R$, $x$ and $\zeta$, with $L_2 R = 0$, $L_1 x = 0$ and $L_1 \zeta = \omega f R$. The generator is held as
 * $i\xi$, so a harmonic is $\Psi_o = C_\Psi R$ and $\xi_\text{ext} = C_\text{ext}\,x - i C_\Psi \zeta$.
 */
export function generatorSystem(l: number): RadialSystem {
  return radialSystem(GENERATOR_EQUATIONS, l, [0, 1, 1]);
}

/** Where $x$ and $\zeta$ start in a radial state, which begins with $R$, and the length of the state. */
export const X = 4;
export const ZETA = 8;
export const STATE = 12;

/** The indices of $C_\Psi$ and $i C_\text{ext}$ among the amplitudes. */
export const PSI = 0;
export const EXTENDED = 2;
