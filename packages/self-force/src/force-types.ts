import type { FourierSeries } from "./force/fourier.ts";

/** The components of a force in the orbit's plane, with the index up. */
export interface Components<Value = number> {
  /** $F^t$. */
  readonly t: Value;
  /** $F^r$. */
  readonly r: Value;
  /** $F^\phi$. */
  readonly phi: Value;
}

/** The components of a force, and $h_{uu}$. */
export interface ForceAndMetric<Value = number> extends Components<Value> {
  /** The perturbation contracted twice with the four-velocity, per unit $\mu$. */
  readonly h_uu: Value;
}

/** The self-force at one point of the orbit, per unit $\mu^2$. */
export interface ForcePoint {
  /** The time. */
  readonly t: number;
  /** The anomaly $\chi$. */
  readonly chi: number;
  /** The radius. */
  readonly r: number;
  /** An estimate from above of the absolute error of $F^t$, $F^r$ and $r F^\phi$, whole or in either part, and of $h_{uu}/r$. */
  readonly error: number;
  /** The regular perturbation contracted twice with the four-velocity, per unit $\mu$. */
  readonly h_uu: number;
  /** The whole force. */
  readonly force: Components;
  /** The part that time reversal leaves alone: that of $F^r$ which is even in $\chi$, and of $F^t$ and $F^\phi$ which is odd. */
  readonly conservative: Components;
  /** The rest. */
  readonly dissipative: Components;
}

/** One multipole of the force at a point of the orbit. */
export interface ForceMultipole {
  /** The multipole. */
  readonly l: number;
  /** The error of this multipole alone, in the measure of {@link ForcePoint.error}. */
  readonly error: number;
  /** The mean of its two sides, summed over $m$. It tends to the regularisation parameter $B$ at high $l$. */
  readonly bare: ForceAndMetric;
  /** `bare` less $B$. */
  readonly regularised: ForceAndMetric;
  /** The conservative part of `regularised`, which falls as $1/l^2$. The rest falls exponentially. */
  readonly conservative: ForceAndMetric;
  /** The fit to `conservative` that gives the tail, for the multipoles that it was fitted to. */
  readonly fit: ForceAndMetric | undefined;
}

/** The mean rates at which the force changes the orbit's energy and angular momentum, per unit $\mu^2$. */
export interface Rates {
  /** $-\langle F_t/u^t \rangle$, which is minus the total flux of energy. */
  readonly energyRate: number;
  /** $\langle F_\phi/u^t \rangle$, which is minus the total flux of angular momentum. */
  readonly angularMomentumRate: number;
}

/** The first-order gravitational self-force along a bound geodesic, in Lorenz gauge. */
export interface SelfForce {
  /** The force at a time. */
  at(t: number): ForcePoint;
  /** The force at an anomaly $\chi$. */
  atAnomaly(chi: number): ForcePoint;
  /** The multipoles from 0 to `lMax` at an anomaly, before and after regularisation. */
  multipoles(chi: number): ForceMultipole[];
  /**
   * The force as series in $\chi$. The conservative part is the cosines of `r` and the sines of `t` and `phi`. Each
   * coefficient is good to twice `error`, over $r_{\min}$ for `phi` and times $r_{\max}$ for `h_uu`.
   */
  readonly fourier: ForceAndMetric<FourierSeries>;
  /** The mean rates. */
  readonly average: Rates;
  /** Estimates from above of their absolute errors. */
  readonly averageError: Rates;
  /** Far out $p_{tt} \to -2\alpha$: the gauge is that of the literature, which is not asymptotically flat. */
  readonly alpha: number;
  /** The highest multipole that was solved. */
  readonly lMax: number;
  /** The largest $|F^r|$ round the orbit. */
  readonly peak: number;
  /** The {@link ForcePoint.error} of every point within a few orbits of $t = 0$. */
  readonly error: number;
  /** The error allowed, relative to `peak`. */
  readonly tolerance: number;
  /** Whether the tolerance is met. */
  readonly converged: boolean;
  /** If it is not: what was reached, and why. */
  readonly warning: string | undefined;
}
