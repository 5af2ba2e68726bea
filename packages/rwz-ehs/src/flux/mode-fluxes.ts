import type { BoundOrbit } from "@emri/geodesic";
import { CompensatedSum } from "@emri/math/internal";
import { energyWeight, type Sides } from "../radiation/measure.ts";
import { modeError, type Shell } from "../radiation/solve-shell.ts";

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
}

/** The fluxes of the mode $(l, m)$, with the equal ones of $(l, -m)$ added in. */
export interface ModeFlux extends Flux {
  /** The multipole. */
  readonly l: number;
  /** The azimuthal number, from 0 to $l$. */
  readonly m: number;
  /** A bound on the error of each of the four fluxes, as a part of that flux's total over all modes. */
  readonly error: number;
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

/** The harmonics of the band `m` of a shell, under the labels that they have in the mode $|m|$. */
function bandFluxes(orbit: BoundOrbit, { l, bands }: Shell, m: number): HarmonicFlux[] {
  const harmonics: HarmonicFlux[] = [];
  if (l - m >= bands.length) return harmonics;
  const { nMin, waves } = bands[l - m];
  const sign = m < 0 ? -1 : 1;
  for (let at = 0, n = nMin; at < waves.length; at += 3, n++) {
    const omega = m * orbit.omegaPhi + n * orbit.omegaR;
    const infinity = energyWeight(omega) * (waves[at] * waves[at] + waves[at + 1] * waves[at + 1]);
    const horizon = energyWeight(omega) * waves[at + 2] * waves[at + 2];
    harmonics.push({
      n: sign * n,
      omega: sign * omega,
      energy: { infinity, horizon },
      angularMomentum: { infinity: (m * infinity) / omega, horizon: (m * horizon) / omega },
    });
  }
  return m < 0 ? harmonics.reverse() : harmonics;
}

/** The modes of a shell, by ascending $m$, with their errors still as sizes. */
export function modeFluxes(orbit: BoundOrbit, shell: Shell): (Omit<ModeFlux, "error"> & { error: Sides })[] {
  return Array.from({ length: shell.l + 1 }, (_, m) => {
    const harmonics = (m > 0 ? bandFluxes(orbit, shell, -m) : []).concat(bandFluxes(orbit, shell, m));
    return { l: shell.l, m, ...totalFlux(harmonics), error: modeError(shell, m), harmonics };
  });
}
