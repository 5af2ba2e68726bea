/**
 * One of four ways to name a bound orbit, in units with $G = c = M = 1$. `chi0` and `phi0` are $\chi$ and $\phi$ at
 * $t = 0$, and are 0 by default. Where two orbits share their frequencies, `branch` chooses one.
 */
export type OrbitParameters =
  | { readonly p: number; readonly e: number; readonly chi0?: number; readonly phi0?: number }
  | { readonly rMin: number; readonly rMax: number; readonly chi0?: number; readonly phi0?: number }
  | { readonly energy: number; readonly angularMomentum: number; readonly chi0?: number; readonly phi0?: number }
  | {
      readonly omegaR: number;
      readonly omegaPhi: number;
      readonly branch?: "low-e" | "high-e";
      readonly chi0?: number;
      readonly phi0?: number;
    };

/** The numbers that describe a bound orbit. Each is the exact value for its $(p, e)$, rounded once. */
export interface OrbitConstants {
  /** The semi-latus rectum: $r = p/(1 + e\cos\chi)$. */
  readonly p: number;
  /** The eccentricity. */
  readonly e: number;
  /** The energy per unit mass, $E = -u_t$, with $E^2 = \frac{(p-2)^2 - 4e^2}{p\,(p-3-e^2)}$. */
  readonly energy: number;
  /** The angular momentum per unit mass, $L = u_\phi$, with $L^2 = p^2/(p-3-e^2)$. */
  readonly angularMomentum: number;
  /** The periapsis, $p/(1+e)$. */
  readonly rMin: number;
  /** The apoapsis, $p/(1-e)$. */
  readonly rMax: number;
  /**
   * The radial frequency $\Omega_r = 2\pi/T_r$. A stable circular orbit has the epicyclic frequency $\sqrt{p-6}/p^2$,
   * and an unstable one has 0.
   */
  readonly omegaR: number;
  /** The azimuthal frequency $\Omega_\phi$, the time average of $d\phi/dt$. */
  readonly omegaPhi: number;
  /**
   * The time $T_r$ from one periapsis to the next. An unstable circular orbit has no radial oscillation: its
   * `radialPeriod` is its `azimuthalPeriod`, and its $\chi$ advances with $\phi$.
   */
  readonly radialPeriod: number;
  /** $2\pi/\Omega_\phi$. */
  readonly azimuthalPeriod: number;
  /** False for the circular orbits with $3 < p \le 6$, and true for all others. */
  readonly stable: boolean;
}

/** An equatorial bound geodesic of Schwarzschild spacetime, with $\tau = 0$ at $t = 0$. */
export interface BoundOrbit extends OrbitConstants {
  /** The anomaly $\chi$ at $t = 0$. The default, 0, is periapsis. */
  readonly chi0: number;
  /** The azimuth $\phi$ at $t = 0$. */
  readonly phi0: number;
  /** The state at coordinate time `t`, of either sign and within $10^{15}$ radial periods of 0. */
  at(t: number): OrbitState;
  /** The state at relativistic anomaly `chi`, with $|\chi| \le 10^{15}$. */
  atAnomaly(chi: number): OrbitState;
}

/** The position and velocity of the particle at one event. Angles accumulate: they are not reduced modulo $2\pi$. */
export interface OrbitState {
  /** The coordinate time. */
  readonly t: number;
  /** The areal radius, never outside `[rMin, rMax]`. */
  readonly r: number;
  /** The azimuth. */
  readonly phi: number;
  /** The proper time. */
  readonly tau: number;
  /** The relativistic anomaly $\chi$. */
  readonly chi: number;
  /** $dr/dt$. */
  readonly drdt: number;
  /** $d\phi/dt$. */
  readonly dphidt: number;
  /** The components $u^t$, $u^r$ and $u^\phi$ of $dx^\mu/d\tau$. */
  readonly fourVelocity: { readonly t: number; readonly r: number; readonly phi: number };
}
