import type { RadialSystem } from "@emri/rwz-ehs/internal";

/**
 * The radial functions of the generator, with $L_2 R = 0$, $L_1 x = 0$ and $L_1 \zeta = \omega f R$.
 * Off the particle, a harmonic is $\Psi = C_\Psi R$ and $\xi = C_\text{sing}\,x + (C_\text{ext}\,x - i C_\Psi \zeta)$.
 *
 * Hopper and Evans write the last term as $C_\text{RW}\,z$, with $C_\text{RW} = -i\omega C_\Psi/2$ and
 * $z = 2\zeta/\omega$. The present form has no division by $\omega$, so static harmonics need no care.
 */
export function generatorSystem(l: number): RadialSystem {
  return { l, components: [{ spin: 2 }, { spin: 1 }, { spin: 1, driven: { driver: 0, modulo: 1 } }] };
}

/** Where $x$ and $\zeta$ start in a radial state, which begins with $R$, and the length of the state. */
export const X = 4;
export const ZETA = 8;
export const STATE = 12;

/** The indices of $C_\Psi$, $C_\text{sing}$ and $C_\text{ext}$. */
export const PSI = 0;
export const SINGULAR = 1;
export const EXTENDED = 2;
