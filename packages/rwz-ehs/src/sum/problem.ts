import type { BoundOrbit } from "@emri/geodesic";
import type { HalfOrbitNodes } from "@emri/geodesic/internal";
import type { RadialSystem } from "../radial/radial-system.ts";
import type { RadialTrack } from "../radial/radial-track.ts";

/** What an {@link Integrand} is given: one harmonic on the quadrature nodes. */
export interface NodeValues {
  omega: number;
  /** The states of the `in` and the `up` solutions at each node. */
  inward: Float64Array;
  upward: Float64Array;
  /** The cosine and sine of $\omega t - m\phi$ at each node. */
  cos: Float64Array;
  sin: Float64Array;
}

/**
 * Writes the weighted integrands of the amplitudes. There is one *channel* for each $C^+$, then one for each $C^-$.
 * Channel c has three numbers for node j, from `3 * (c * nodes + j)`: the real part, the imaginary part, and the squared
 * modulus of the integrand's envelope, which is what its rounding goes by. `factors` receives a complex factor for each amplitude.
 */
export type Integrand = (values: NodeValues, channels: Float64Array, factors: Float64Array) => void;

/** A source on the orbit for a radial system: all that is needed to find the amplitudes of its harmonics. */
export interface SourceProblem {
  readonly orbit: BoundOrbit;
  readonly m: number;
  readonly system: RadialSystem;
  /** The number of amplitudes on each side. */
  readonly amplitudeCount: number;
  /** Tabulates whatever does not depend on the harmonic. */
  integrand(nodes: HalfOrbitNodes): Integrand;
}

/** One solved harmonic. */
export interface SolvedHarmonic {
  readonly n: number;
  readonly omega: number;
  readonly inward: RadialTrack;
  readonly upward: RadialTrack;
  /** For each window and channel: the amplitude's real part, imaginary part and root-mean-square error. */
  readonly amplitudes: Float64Array;
}

/** What a {@link View} is given: the `in` or the `up` part of one harmonic at one radius. */
export class Term {
  // Here and in other hot objects, 0.5 is a placeholder that has V8 store the field as a double from the outset.
  omega = 0.5;
  /** $r - 2$. */
  height = 0.5;
  /** The state of the radial solutions, from `radialAt`. */
  radial: Float64Array = new Float64Array(0);
  radialAt = 0;
  /** Their amplitudes, three numbers each, from `amplitudesAt`. */
  amplitudes: Float64Array = new Float64Array(0);
  amplitudesAt = 0;
  /** The view adds its complex quantities to these. */
  readonly values: Float64Array;
  /** The view adds the mean square error of its measured quantities, weights included. */
  variance = 0.5;

  constructor(quantities: number) {
    this.values = new Float64Array(2 * quantities);
  }
}

/** Quantities that are linear in the amplitudes and radial solutions of a harmonic. */
export interface View<Name extends string> {
  readonly names: readonly Name[];
  /** The quantities that a point's error refers to, as indices into `names`, and their time derivatives. */
  readonly measured: readonly number[];
  readonly rates: readonly number[];
  /** The weight of measured quantity number `index` at a height. */
  weight(index: number, height: number): number;
  add(term: Term): void;
}

/** A mode to be solved by extended solutions. */
export interface ModeProblem<Name extends string> extends SourceProblem {
  /** The quantities that the tolerance applies to. */
  readonly view: View<Name>;
  /** The rough size of the measured quantities at the particle. */
  readonly expectedScale: number;
  /** A factor below 1 on the tail that is left out, for the sake of unmeasured quantities that converge more slowly. */
  readonly tailFactor?: number;
  /** Fills in amplitudes that do not come from an integral over the orbit. */
  complete?(harmonic: SolvedHarmonic): void;
}
