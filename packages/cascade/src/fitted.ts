// The engine's fitted constants. `node packages/cascade/fit/fit.mjs` fits them again, after a build.

/**
 * The mean square rounding of one node's term, in squared machine epsilons. `arithmetic` multiplies the sum of the
 * squares of all that went into the term. The rest multiply its own square: a node's radius and anomaly are each good
 * to a fraction of an ulp, which the term magnifies by its rate of change. They are fitted to the scatter of amplitudes
 * between sets of nodes, and all but the first are then raised, since an error must not be understated.
 */
export const NODE_NOISE = {
  arithmetic: 10,
  /** On $l^2$, $|n|$, $n^2$ and $e\,n^2$. */
  l2: 0.2,
  n: 0.2,
  n2: 0.01,
  eN2: 0.05,
  /** On $m^2 (\phi - \Omega_\phi t)^2$ and $(\omega r)^2$. */
  azimuth2: 0.8,
  wave2: 0.6,
};

/**
 * The rounding that a mode reports, over its scale and over the cancellation that its windows leave. It only guides
 * the first choice of windows: where it is too low, a second attempt makes up for it. It is about three times the fit
 * to the mean, which few modes exceed.
 */
export const BASE_ROUNDING = {
  constant: 1.5e-14,
  /** On $l^2$, and on $|m|/l$ times the turns of the orbit in a radial period. */
  l2: 1e-17,
  whirl: 1e-15,
};
