import { completeElliptic, type Ends } from "./complete-elliptic.ts";
import { type DoubleDouble, minus, over, plus, root, TWO_PI, times } from "./double-double.ts";
import type { OrbitConstants } from "./types.ts";

/** The constants of an orbit, with those that its motion needs and that would lose digits if formed from the rest. */
export interface PreciseConstants {
  readonly constants: OrbitConstants;
  /** The radial period, with the digits that keep the phase after many orbits. */
  readonly period: DoubleDouble;
  /** $\Omega_\phi$, likewise. */
  readonly omegaPhi: DoubleDouble;
  /** $\Omega_\phi$ less $d\phi/dt$ at apoapsis, which is of order $e$. */
  readonly omegaPhiExcess: number;
}

/** The values of $c + s\,e\cos\chi$ at periapsis and at apoapsis. */
function ends(e: number, constant: number | DoubleDouble, slope: number): Ends {
  return [plus(constant, slope * e), minus(constant, slope * e)];
}

/** The azimuth of {@link radialCycle} alone. */
export function azimuthPerCycle(p: number | DoubleDouble, e: number): DoubleDouble {
  const one = ends(e, 1, 0);
  return times(root(p), times(4, completeElliptic(one, one, ends(e, minus(p, 6), -2))));
}

/**
 * The time and azimuth of one radial period, for $p > 6 + 2e$. With $u = 1 + e\cos\chi$ and $w = p - 4 - 2u$,
 *
 * $$\frac{d\phi}{d\chi} = \sqrt{p/w}, \qquad
 * \frac{dt}{d\chi} = \sqrt{\frac{(p-2)^2 - 4e^2}{w}} \left(\frac{p}{u^2} + \frac{2}{u} + \frac{4}{p - 2u}\right).$$
 *
 * The integrals $I_k = \int u^k d\chi/\sqrt w$ obey $(1-e^2)(p-4) I_{-2} = (p-3-e^2) I_{-1} - I_1$.
 */
export function radialCycle(p: number | DoubleDouble, e: number): { time: DoubleDouble; azimuth: DoubleDouble } {
  const one = ends(e, 1, 0);
  const u = ends(e, 1, 1);
  const horizon = ends(e, minus(p, 2), -2);
  const w = ends(e, minus(p, 6), -2);
  // A whole cycle of χ is four times the range of θ = χ/2.
  const cycle = (numerator: Ends, denominator: Ends): DoubleDouble =>
    times(4, completeElliptic(numerator, denominator, w));

  const inverse = cycle(one, u);
  const inverseSquare = over(
    minus(times(minus(minus(p, 3), times(e, e)), inverse), cycle(u, one)),
    times(times(u[0], u[1]), minus(p, 4)),
  );
  const sum = plus(plus(times(p, inverseSquare), times(2, inverse)), times(4, cycle(one, horizon)));
  return { time: times(root(times(horizon[0], horizon[1])), sum), azimuth: azimuthPerCycle(p, e) };
}

/** The constants of the orbit with valid elements $(p, e)$, each worked to 32 digits and then rounded. */
export function orbitConstants(p: number, e: number): PreciseConstants {
  const stable = p > 6;
  const shared = minus(minus(p, 3), times(e, e));
  const energy = root(over(times(minus(minus(p, 2), 2 * e), plus(minus(p, 2), 2 * e)), times(p, shared)));
  const angularMomentum = over(p, root(shared));
  const rMax = over(p, minus(1, e));
  const apoapsisRate = over(times(angularMomentum, minus(1, over(2, rMax))), times(energy, times(rMax, rMax)));
  const { time, azimuth } = stable ? radialCycle(p, e) : { time: over(TWO_PI, apoapsisRate), azimuth: TWO_PI };
  const omegaPhi = over(azimuth, time);
  return {
    constants: {
      p,
      e,
      energy: energy.hi,
      angularMomentum: angularMomentum.hi,
      rMin: over(p, plus(1, e)).hi,
      rMax: rMax.hi,
      omegaR: stable ? over(TWO_PI, time).hi : 0,
      omegaPhi: omegaPhi.hi,
      radialPeriod: time.hi,
      azimuthalPeriod: over(TWO_PI, omegaPhi).hi,
      stable,
    },
    period: time,
    omegaPhi,
    omegaPhiExcess: e === 0 ? 0 : minus(omegaPhi, apoapsisRate).hi,
  };
}
