import type { BoundOrbit } from "@emri/geodesic";
import { CompensatedSum } from "@emri/math/internal";
import { energyWeight, type FluxMeasure, type Sides } from "../radiation/measure.ts";
import { type Band, WAVE_STRIDE } from "../radiation/solve-band.ts";
import { modeError, type Shell } from "../radiation/solve-shell.ts";
import { COMMON, UNDERFLOW } from "../radiation/tally.ts";

/** In a total, a mode whose tail is underestimated is made up for by the others. On its own it needs this factor. */
const MODE_SAFETY = 2;

/** The rate at which something is carried away, per unit $(\mu/M)^2$. A positive rate is a loss to the orbit. */
export interface FluxPair {
  /** To infinity. */
  readonly infinity: number;
  /** Into the horizon. */
  readonly horizon: number;
}

/** The four fluxes, averaged over time. */
export interface Flux {
  /** $\dot E$. A harmonic of a master function carries $\frac{(l+2)!}{(l-2)!}\,\omega^2 |C^\pm|^2/64\pi$. */
  readonly energy: FluxPair;
  /** $\dot L$. A harmonic carries $m/\omega$ times its $\dot E$. */
  readonly angularMomentum: FluxPair;
}

/** The fluxes of the harmonic $(l, m, n)$, with the equal ones of $(l, -m, -n)$ added in. */
export interface HarmonicFlux extends Flux {
  /** The radial harmonic number. */
  readonly n: number;
  /** The frequency $\omega = m\Omega_\phi + n\Omega_r$. */
  readonly omega: number;
  /** An estimate from above of the absolute error of each of the four fluxes. */
  readonly absoluteError: Flux;
}

/** The fluxes of the mode $(l, m)$, with the equal ones of $(l, -m)$ added in. */
export interface ModeFlux extends Flux {
  /** The multipole. */
  readonly l: number;
  /** The azimuthal number, from 0 to $l$. */
  readonly m: number;
  /** A bound on the error of each of the four fluxes, as a part of that flux's total over all modes. */
  readonly error: number;
  /** An estimate from above of the absolute error of each of the four. A flux that is smaller has no known digit. */
  readonly absoluteError: Flux;
  /** The harmonics that were summed, by ascending $n$: none if the mode is too weak to matter, and $n > 0$ if $m = 0$. */
  readonly harmonics: readonly HarmonicFlux[];
}

/** Adds up fluxes, in their order. */
export function totalFlux(parts: readonly Flux[]): Flux {
  const [energy, energyIn, momentum, momentumIn] = Array.from({ length: 4 }, () => new CompensatedSum());
  for (const part of parts) {
    energy.add(part.energy.infinity);
    energyIn.add(part.energy.horizon);
    momentum.add(part.angularMomentum.infinity);
    momentumIn.add(part.angularMomentum.horizon);
  }
  return {
    energy: { infinity: energy.value, horizon: energyIn.value },
    angularMomentum: { infinity: momentum.value, horizon: momentumIn.value },
  };
}

/** Errors are measured against `flux`, and those of $\dot E - \Omega_\phi \dot L$ against a `share` of its $\dot E$. */
export function fluxMeasure({ energy, angularMomentum }: Flux, share: number): FluxMeasure {
  return {
    kind: "flux",
    energy: [energy.infinity, energy.horizon],
    angularMomentum: [angularMomentum.infinity, angularMomentum.horizon],
    radial: energy.infinity * share,
  };
}

/** The fluxes that go with an energy flux on each side, at a `ratio` of angular momentum to energy. */
function carrying(infinity: number, horizon: number, ratio: number): Flux {
  return { energy: { infinity, horizon }, angularMomentum: { infinity: ratio * infinity, horizon: ratio * horizon } };
}

/** The harmonics of a band, under the labels that they have in the mode $|m|$. */
function bandFluxes({ omegaPhi, omegaR }: BoundOrbit, l: number, { m, nMin, waves }: Band): HarmonicFlux[] {
  const harmonics: HarmonicFlux[] = [];
  const sign = m < 0 ? -1 : 1;
  for (let at = 0, n = nMin; at < waves.length; at += WAVE_STRIDE, n++) {
    const [re, im, innerRe, innerIm, outerError, innerError] = waves.subarray(at, at + WAVE_STRIDE);
    const inner = Math.hypot(innerRe, innerIm);
    const omega = m * omegaPhi + n * omegaR;
    const weight = energyWeight(omega);
    // Near a resonance the frequency is a small difference, and a flux goes as up to its power 2l + 2.
    const rounding = COMMON + ((2 * l + 2) * Number.EPSILON * (Math.abs(m * omegaPhi) + Math.abs(n * omegaR))) / omega;
    const errorOf = (modulus: number, error: number): number =>
      UNDERFLOW + weight * (error * (2 * modulus + error) + rounding * modulus * modulus);
    harmonics.push({
      n: sign * n,
      omega: sign * omega,
      ...carrying(weight * (re * re + im * im), weight * inner * inner, m / omega),
      absoluteError: carrying(errorOf(Math.hypot(re, im), outerError), errorOf(inner, innerError), Math.abs(m) / omega),
    });
  }
  return m < 0 ? harmonics.reverse() : harmonics;
}

/** The mode $m \ge 0$, from those of the `bands` that belong to it. Its `error` is a size under the `measure`. */
export function modeOf(
  orbit: BoundOrbit,
  { l, m }: { l: number; m: number },
  bands: readonly Band[],
  measure: FluxMeasure,
  error: Sides,
): Omit<ModeFlux, "error"> {
  const own = bands.filter((band) => Math.abs(band.m) === m).toReversed();
  const harmonics = own.flatMap((band) => bandFluxes(orbit, l, band));
  const absolute = (reference: Sides): FluxPair => ({
    infinity: UNDERFLOW + error[0] * reference[0],
    horizon: UNDERFLOW + error[1] * reference[1],
  });
  // A circular orbit leaves nothing out, and a mode with m = 0 carries no angular momentum.
  const absoluteError =
    orbit.e === 0
      ? totalFlux(harmonics.map((harmonic) => harmonic.absoluteError))
      : {
          energy: absolute(measure.energy),
          angularMomentum: m === 0 ? { infinity: 0, horizon: 0 } : absolute(measure.angularMomentum),
        };
  return { l, m, ...totalFlux(harmonics), absoluteError, harmonics };
}

/** The modes of a shell, by ascending $m$, with their errors still as sizes. */
export function modeFluxes(
  orbit: BoundOrbit,
  shell: Shell,
  measure: FluxMeasure,
): (Omit<ModeFlux, "error"> & { error: Sides })[] {
  return Array.from({ length: shell.l + 1 }, (_, m) => {
    const error = modeError(shell, m);
    const alone: Sides = [MODE_SAFETY * error[0], MODE_SAFETY * error[1]];
    return { ...modeOf(orbit, { l: shell.l, m }, shell.bands, measure, alone), error };
  });
}
