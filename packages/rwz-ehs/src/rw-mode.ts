import { type Amplitudes, type Field, type ModeInfo, type ModeOptions, solveMode } from "@emri/cascade";
import { type ModeSettings, modeSettings } from "@emri/cascade/internal";
import type { BoundOrbit } from "@emri/geodesic";
import { requireChoice } from "@emri/math/internal";
import {
  EVEN_KIND,
  EVEN_NAMES,
  type EvenDerivativeName,
  type EvenName,
  withLastDerivative,
  zerilliAmplitudes,
} from "./even/even-kind.ts";
import type { MasterName } from "./master.ts";
import { ODD_KIND, ODD_NAMES, type OddDerivativeName, type OddName, REGGE_WHEELER_MAP } from "./odd/odd-kind.ts";
import { type Parity, parityOf, requireParity } from "./parity.ts";

/** One harmonic of a master function, $C^\pm u^\pm(r)\, e^{-i\omega t}$. */
export interface Harmonic {
  /** The radial harmonic number. */
  readonly n: number;
  /** The frequency $\omega = m\Omega_\phi + n\Omega_r$. */
  readonly omega: number;
  /** The amplitudes of the Cunningham-Price-Moncrief function for odd parity, and of the Zerilli-Moncrief for even. */
  readonly psi: Amplitudes;
}

/** One harmonic of an odd-parity mode. */
export interface OddHarmonic extends Harmonic {
  /** The amplitudes of the Regge-Wheeler function, from its own source. They equal $-i\omega/2$ times `psi`. */
  readonly reggeWheeler: Amplitudes;
}

/** A field whose points and samples also hold the derivatives of the metric. */
export interface MetricField<Name extends string, Derivative extends string> extends Field<Name | Derivative> {
  /** The names of the master function, its derivatives and the metric amplitudes. */
  readonly names: readonly Name[];
  /** The names of the $r$ and $t$ derivatives of the metric amplitudes. */
  readonly derivativeNames: readonly Derivative[];
}

/**
 * An odd-parity mode in Regge-Wheeler gauge. `psi` is the Cunningham-Price-Moncrief function
 * $\Psi = \frac{2r}{(l-1)(l+2)}\,(\partial_r h_t - \partial_t h_r - 2h_t/r)$, to which `error` and `scale` refer.
 */
export interface OddMode extends MetricField<OddName, OddDerivativeName>, ModeInfo {
  /** The parity: $l + m$ is odd. */
  readonly parity: "odd";
  /** The master function of Regge and Wheeler, $f h_r/r$, solved from its own source. Its `error` is its own. */
  readonly reggeWheeler: Field<MasterName>;
  /** The harmonics from `nMin` to `nMax`. A circular orbit has only $n = 0$. */
  readonly harmonics: readonly OddHarmonic[];
}

/**
 * An even-parity mode in Regge-Wheeler gauge. With $b = (l-1)(l+2)/2$, `psi` is the Zerilli-Moncrief function
 * $\Psi = \frac{r}{b+1}\left[K + \frac{f^2 h_{rr} - r f\,\partial_r K}{b + 3/r}\right]$, to which `error` and `scale` refer.
 * `h_tt`, `h_tr` and `h_rr` also hold a delta function at the particle, which {@link evenJumps} gives.
 * Below an $r_*$ of about -470, `dr_h_rr` is past the range of a double, and so infinite.
 */
export interface EvenMode extends MetricField<EvenName, EvenDerivativeName>, ModeInfo {
  /** The parity: $l + m$ is even. */
  readonly parity: "even";
  /** The harmonics from `nMin` to `nMax`. A circular orbit has only $n = 0$. */
  readonly harmonics: readonly Harmonic[];
}

/** A mode of either parity. Both have `psi`, and a test of `parity` gives access to the metric amplitudes. */
export type RwMode = OddMode | EvenMode;

/** Which mode to solve in Regge-Wheeler gauge, and how well. */
export interface RwOptions<P extends Parity = Parity> extends ModeOptions {
  /**
   * The parity that you expect. It narrows the type of the result, and a mode of the other parity is refused.
   * @defaultValue that of $l + m$
   */
  readonly parity?: P | undefined;
}

function evenMode(orbit: BoundOrbit, settings: ModeSettings): EvenMode {
  const { info, harmonics, field } = solveMode(EVEN_KIND, orbit, settings);
  return {
    ...info,
    ...withLastDerivative(field(EVEN_KIND.map), info.tolerance * info.scale),
    ...EVEN_NAMES,
    parity: "even",
    harmonics: harmonics().map(({ n, omega, R }) => ({ n, omega, psi: zerilliAmplitudes(settings.l, omega, R) })),
  };
}

function oddMode(orbit: BoundOrbit, settings: ModeSettings): OddMode {
  const { info, harmonics, field } = solveMode(ODD_KIND, orbit, settings);
  return {
    ...info,
    ...field(ODD_KIND.map),
    ...ODD_NAMES,
    parity: "odd",
    reggeWheeler: field(REGGE_WHEELER_MAP),
    harmonics: harmonics().map(({ n, omega, Ψ_o, Ψ_RW }) => ({ n, omega, psi: Ψ_o, reggeWheeler: Ψ_RW })),
  };
}

/**
 * Solves one mode of the metric perturbation of a unit point mass in Regge-Wheeler gauge, by extended homogeneous
 * solutions of $[-\partial_t^2 + \partial_{r_*}^2 - V]\,\Psi = S$. The result can be evaluated at any time and radius.
 *
 * @throws InputError for an option out of range, or a mode that needs more harmonics than the limit.
 *
 * @example
 * ```ts
 * rwMode(orbit, { l, m }).at({ t: 0, r: 50 }).psi;
 * rwMode(orbit, { l: 2, m: 2, parity: "even" }).atParticle(0).outer.K;
 * ```
 */
export function rwMode<P extends Parity = Parity>(
  orbit: BoundOrbit,
  options: RwOptions<P>,
): Extract<RwMode, { parity: P }>;
export function rwMode(orbit: BoundOrbit, options: RwOptions): RwMode {
  const settings = modeSettings(options, ["parity"]);
  const { l, m } = settings;
  if (options.parity !== undefined) requireParity(requireChoice("parity", options.parity, ["odd", "even"]), l, m);
  return (parityOf(l, m) === "odd" ? oddMode : evenMode)(orbit, settings);
}
