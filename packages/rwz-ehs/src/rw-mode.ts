import type { BoundOrbit } from "@emri/geodesic";
import { requireOrbit } from "@emri/geodesic/internal";
import { type Amplitudes, unitAmplitudes } from "./amplitudes.ts";
import type { Field, ModeInfo, ModeOptions } from "./field.ts";
import { type MasterName, type OddName, oddProblem, reggeWheelerView } from "./odd-problem.ts";
import { requireOddParity } from "./odd-source.ts";
import { modeSettings } from "./sum/mode-settings.ts";
import { solveMode } from "./sum/solve-mode.ts";

/** One harmonic of a master function, $C^\pm u^\pm(r)\, e^{-i\omega t}$. */
export interface Harmonic {
  /** The radial harmonic number. */
  readonly n: number;
  /** The frequency $\omega = m\Omega_\phi + n\Omega_r$. */
  readonly omega: number;
  /** The amplitudes of the Cunningham-Price-Moncrief function. */
  readonly psi: Amplitudes;
}

/** One harmonic of an odd-parity mode. */
export interface OddHarmonic extends Harmonic {
  /** The amplitudes of the Regge-Wheeler function, from its own source. They equal $-i\omega/2$ times `psi`. */
  readonly reggeWheeler: Amplitudes;
}

/**
 * An odd-parity mode in Regge-Wheeler gauge. `psi` is the Cunningham-Price-Moncrief function
 * $\Psi = \frac{2r}{(l-1)(l+2)}\,(\partial_r h_t - \partial_t h_r - 2h_t/r)$, to which `error` and `scale` refer.
 */
export interface OddMode extends Field<OddName>, ModeInfo {
  /** The parity: $l + m$ is odd. */
  readonly parity: "odd";
  /** The master function of Regge and Wheeler, $f h_r/r$, solved from its own source. Its `error` is its own. */
  readonly reggeWheeler: Field<MasterName>;
  /** The harmonics from `nMin` to `nMax`. A circular orbit has only $n = 0$. */
  readonly harmonics: readonly OddHarmonic[];
}

/**
 * Solves one mode of the metric perturbation of a unit point mass in Regge-Wheeler gauge, by extended homogeneous
 * solutions of $[-\partial_t^2 + \partial_{r_*}^2 - V]\,\Psi = S$. The result can be evaluated at any time and radius.
 *
 * @throws InputError for an option out of range, or a mode that needs more harmonics than the limit.
 */
export function rwMode(orbit: BoundOrbit, options: ModeOptions): OddMode {
  const settings = modeSettings(options);
  requireOddParity(settings.l, settings.m);
  const problem = oddProblem(requireOrbit(orbit), settings.l, settings.m);
  const { info, harmonics, field } = solveMode(problem, settings);
  return {
    ...info,
    ...field(problem.view),
    parity: "odd",
    reggeWheeler: field(reggeWheelerView),
    harmonics: harmonics.map((harmonic) => ({
      n: harmonic.n,
      omega: harmonic.omega,
      psi: unitAmplitudes(problem, harmonic, 0),
      reggeWheeler: unitAmplitudes(problem, harmonic, 1),
    })),
  };
}
