import { QuarticCascade } from "@emri/ode/internal";

/** One radial function of a {@link RadialSystem}. */
export interface RadialComponent {
  /** The spin $s$ of its operator $L_s = d^2/dr_*^2 + \omega^2 - f\,[l(l+1)/r^2 + 2(1-s^2)/r^3]$. */
  readonly spin: number;
  /**
   * Absent if $L_s u = 0$. Otherwise $L_s u = \omega f\,u_\text{driver}$, which leaves $u$ free up to a multiple of
   * the component `modulo`. Both are earlier components. The factor $\omega$ keeps $u$ finite as $\omega \to 0$.
   */
  readonly driven?: { readonly driver: number; readonly modulo: number };
}

/** Radial functions of one multipole that are solved together. */
export interface RadialSystem {
  readonly l: number;
  readonly components: readonly RadialComponent[];
}

/** `in` solutions enter the horizon as $e^{-i\omega r_*}$, and `up` solutions leave for infinity as $e^{i\omega r_*}$. */
export type Boundary = "in" | "up";

/**
 * The equations of a {@link RadialSystem} in the height $y = r - 2$, which keeps its precision at the horizon:
 * $y^2 r^2 u'' + 2 y r u' + [\omega^2 r^4 - y\,(l(l+1) r + 2 - 2s^2)]\,u = \omega y r^3 u_\text{driver}$.
 */
export class RadialEquations extends QuarticCascade {
  private readonly system: RadialSystem;

  constructor(system: RadialSystem) {
    super(system.components.map(({ driven }) => driven?.driver ?? -1));
    this.system = system;
    for (let i = 0; i < system.components.length; i++) {
      this.set(i, 0, 0, 0, 4, 4, 1);
      this.set(i, 1, 0, 4, 2, 0, 0);
    }
  }

  setFrequency(omega: number): void {
    const { l, components } = this.system;
    const bigLambda = l * (l + 1);
    const w = omega * omega;
    for (let i = 0; i < components.length; i++) {
      const sigma = 1 - components[i].spin ** 2;
      this.set(i, 2, 16 * w, 32 * w - 2 * (bigLambda + sigma), 24 * w - bigLambda, 8 * w, w);
      this.set(i, 3, 0, 8 * omega, 12 * omega, 6 * omega, omega);
    }
  }
}
