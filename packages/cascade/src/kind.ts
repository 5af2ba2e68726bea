import type { BoundOrbit } from "@emri/geodesic";
import type { Formulas } from "./formula/sheet.ts";

/**
 * The equation $L_k u = \text{source}$ of a radial function, off the particle, with
 * $L_k = d^2/dr_*^2 + \omega^2 - f\,[l(l+1)/r^2 + 2(1 - k^2)/r^3]$.
 */
export interface Equation {
  /** The spin $k$. */
  readonly spin: 0 | 1 | 2;
  /**
   * The $l$ of the operator.
   * @defaultValue that of the mode
   */
  readonly l?: number;
  /**
   * A formula: $f$ times a sum of earlier functions, whose coefficients are polynomials in $s$ and $1/r$.
   * @defaultValue "0"
   */
  readonly source?: string;
}

/** The radial functions of a kind of mode, in order: each is driven only by earlier ones. */
export type Equations<Function extends string = string> = { readonly [name in Function]: Equation };

/**
 * What the particle does to the radial functions. A particle at radius $r$ makes a function `u` and its derivative
 * jump, outer less inner, by the formulas `u` and `u'` times $e^{-im\phi_p}$. These belong to one frequency and one
 * point of the orbit, and are not the jumps that are seen in time. A harmonic is the average, over a radial period, of
 * $e^{i\omega t}$ times the solution that has these jumps.
 */
export interface Source<Function extends string = string> {
  /** The functions and their equations. */
  readonly equations: Equations<Function>;
  /**
   * The jumps, with any quantities that they use. `u'` is a name of its own, and not the derivative of the formula `u`.
   * Leave it out only where that formula is a relation between functions, which holds on both sides of the particle.
   */
  readonly jumps: Formulas;
  /**
   * Other jumps that lose fewer digits where $|\omega|$ is `above` a limit. They may differ from `jumps` by a total time
   * derivative. That changes a part of the source but not the whole, so they are not used where windows split the source.
   */
  readonly fast?: { readonly jumps: Formulas; readonly above: (orbit: BoundOrbit, l: number) => number };
  /**
   * Whether to fade out, at high frequency, the outer part of an eccentric orbit, which then adds only rounding. It helps
   * jumps that grow as a high power of $\omega r$.
   * @defaultValue false
   */
  readonly fade?: boolean;
}

/** Quantities that are linear in the radial functions and their derivatives, off the particle. */
export interface ModeMap<Name extends string = string> {
  /** The formulas. */
  readonly formulas: Formulas;
  /** The quantities that are wanted. Each is a formula or a radial function, or `dr_` or `dt_` before one of those. */
  readonly names: readonly Name[];
  /** The quantities that a point's error refers to, each with a formula for its weight. Their `dt_` must be wanted. */
  readonly measured: { readonly [name in Name]?: string };
}

/**
 * The harmonic $m = n = 0$ in closed form, for a kind whose jumps or map divide by $s$. It must be real. The radial
 * functions count as 0 in it, unless they too are given. It may grow with $r$, and is then judged against its own size.
 */
export interface StaticPart {
  /** Names among the jumps, whose time averages `inner` and `outer` may use. They must be even in $\dot r$. */
  readonly averages: readonly string[];
  /** Formulas that take the place of those of a map, inside the particle. */
  readonly inner: Formulas;
  /** The same outside it. */
  readonly outer: Formulas;
}

/** A kind of mode: its equations, its jumps and its map. */
export interface Kind<Function extends string = string, Name extends string = string> extends Source<Function> {
  /** The quantities that the tolerance applies to. */
  readonly map: ModeMap<Name>;
  /** The rough size of the measured quantities at the particle, as a formula beside the jumps. */
  readonly size: string;
  /**
   * The power of $r$ by which the measured quantities of a mode grow towards the particle. It guides the windows.
   * @defaultValue $l$
   */
  readonly growth?: (l: number) => number;
  /** The static harmonic, if the cascade does not give it. */
  readonly atRest?: StaticPart;
  /**
   * A factor below 1 on the truncation error of the sum over n, for quantities that converge more slowly than the
   * measured ones.
   * @defaultValue 1
   */
  readonly tailFactor?: number;
}
