import { CumulativeIntegral } from "@emri/ode/internal";
import type { PreciseConstants } from "./orbit-constants.ts";

/** What accumulates along an orbit: $t$, $\tau$, $\phi - \Omega_\phi t$, and the Sundman variable $\int dt/r$. */
export type Accumulated = "time" | "properTime" | "deltaPhi" | "sundman";

/** The motion from periapsis to apoapsis, in terms of the eccentric anomaly $\eta$: $r \propto 1 - e\cos\eta$. */
export interface RadialMotion {
  /** The radius, given $\sin(\eta/2)$ and $\cos(\eta/2)$. */
  radius(sine: number, cosine: number): number;
  /** $dr/dt$, given $\sin(\eta/2)$ and $\cos(\eta/2)$. */
  velocity(sine: number, cosine: number): number;
  /** $d\phi/dt - \Omega_\phi$, given $\cos(\eta/2)$ and the radius. */
  excessRate(cosine: number, r: number): number;
  /** A quantity as a function of $0 \le \eta \le \pi$. It is tabulated when first asked for. */
  integral(quantity: Accumulated): CumulativeIntegral;
}

/**
 * Panels for $0 \le \eta \le \pi$. The rates are singular only on the imaginary axis and its images $2\pi$ apart, and
 * first where $p - 6 - 2e\cos\chi = 0$. That point nears 0 at the separatrix and as $e \to 1$, so the panels halve
 * towards periapsis until they are smaller than its distance.
 */
function panelBreaks(gap: number, e: number): number[] {
  const distance = e === 0 ? Infinity : 2 * Math.asinh(Math.sqrt((gap * (1 - e)) / (2 * e * (gap + 2 + 2 * e))));
  const breaks = [Math.PI / 2, Math.PI];
  while (breaks[0] > distance / 2) breaks.unshift(breaks[0] / 2);
  return [0, ...breaks];
}

/**
 * The radial motion of an orbit, from
 * $\frac{dt}{d\eta} = \frac{r}{f} \sqrt{\frac{(p-2)^2 - 4e^2}{(1-e^2)(p-6-2e\cos\chi)}}$ with $f = 1 - 2/r$.
 * Each factor is a sum of positive terms, so none loses digits at the separatrix or at high eccentricity.
 */
export function radialMotion({ constants, omegaPhiExcess }: PreciseConstants): RadialMotion {
  const { p, e, energy, angularMomentum, rMin, rMax, radialPeriod, stable } = constants;
  const gap = p - 6 - 2 * e;
  const span = (2 * e * rMax) / (1 + e);
  const timeScale = Math.sqrt(((p - 2 - 2 * e) * (p - 2 + 2 * e)) / ((1 - e) * (1 + e)));

  function radiusAt(sine: number): number {
    return rMin + span * sine * sine;
  }

  /** $(dt/d\eta)/r$. It uses $\sin^2(\chi/2) = (r_{\max}/r) \sin^2(\eta/2)$. */
  function sundmanRate(sine: number, r: number): number {
    if (!stable) return radialPeriod / (2 * Math.PI * r);
    return timeScale / ((1 - 2 / r) * Math.sqrt(gap + (4 * e * sine * sine * rMax) / r));
  }

  /** $d\phi/dt - \Omega_\phi$, with both measured from the rate at apoapsis to keep their difference of order $e$. */
  function excessRate(cosine: number, r: number): number {
    const u = 1 / r;
    const u0 = 1 / rMax;
    const slope = u + u0 - 2 * (u * u + u * u0 + u0 * u0);
    return (angularMomentum / energy) * ((span * cosine * cosine) / (r * rMax)) * slope - omegaPhiExcess;
  }

  function rate(quantity: Accumulated, eta: number): number {
    const sine = Math.sin(eta / 2);
    const r = radiusAt(sine);
    const sundman = sundmanRate(sine, r);
    if (quantity === "sundman") return sundman;
    if (quantity === "time") return sundman * r;
    if (quantity === "properTime") return (sundman * (r - 2)) / energy;
    return sundman * r * excessRate(Math.cos(eta / 2), r);
  }

  const tables: Partial<Record<Accumulated, CumulativeIntegral>> = {};
  return {
    radius(sine, cosine) {
      // Measuring from the nearer turning point reaches each of them exactly.
      const r = Math.abs(sine) < cosine ? radiusAt(sine) : rMax - span * cosine * cosine;
      return Math.min(Math.max(r, rMin), rMax);
    },
    velocity(sine, cosine) {
      const r = radiusAt(sine);
      return (span * sine * cosine) / (r * sundmanRate(sine, r)) + 0;
    },
    excessRate,
    integral(quantity) {
      tables[quantity] ??= new CumulativeIntegral((eta) => rate(quantity, eta), panelBreaks(gap, e));
      return tables[quantity];
    },
  };
}
