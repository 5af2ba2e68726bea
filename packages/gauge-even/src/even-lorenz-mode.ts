import {
  type Amplitudes,
  convert,
  type Field,
  type Kind,
  type ModeInfo,
  type ModeOptions,
  solveMode,
} from "@emri/cascade";
import { modeSettings } from "@emri/cascade/internal";
import type { BoundOrbit } from "@emri/geodesic";
import { requireParity } from "@emri/rwz-ehs/internal";
import { type EvenBlsName, type EvenLorenzName, TO_MP } from "./bases.ts";
import { DIPOLE_KIND, EVEN_LORENZ_KIND } from "./even-kind.ts";
import { type EvenGeneratorName, GENERATOR_MAP } from "./even-map.ts";
import { MONOPOLE_KIND } from "./monopole.ts";

/**
 * One harmonic of an even-parity mode: the amplitudes of the solutions that start at each of its radial functions.
 * That function tends to $e^{\pm i\omega r_*}$ at its boundary, and the series of a function that it drives has no
 * constant term there. The package's README has the equations.
 */
export interface EvenLorenzHarmonic {
  /** The radial harmonic number. */
  readonly n: number;
  /** The frequency $\omega = m\Omega_\phi + n\Omega_r$. */
  readonly omega: number;
  /** The Regge-Wheeler function, for $l \ge 2$. */
  readonly R?: Amplitudes;
  /** $r$ times the trace. */
  readonly H: Amplitudes;
  /** The gauge function of spin 1, for $l \ge 1$. */
  readonly P?: Amplitudes;
  /** The gauge function of spin 0, for $l \ge 1$. */
  readonly X?: Amplitudes;
  /** $r^2 K$, for $l = 0$. */
  readonly W?: Amplitudes;
}

/**
 * An even-parity mode in Lorenz gauge. A point's `error`, and the mode's `scale`, refer to seven amplitudes of like
 * size in the basis of Barack, Lousto and Sago: $h_1$, $h_2$, $h_3$, $h_6$, $h_4/(l+1)$, $h_5/(l+1)$ and $h_7/(l+1)^2$.
 * What $l = 0$ or 1 lacks is 0, and that includes the generator. The monopole grows with $r$, so where it exceeds
 * `scale` it is judged against its own size.
 */
export interface EvenLorenzMode extends Field<EvenLorenzName>, ModeInfo {
  /** The way that it was solved: as a cascade, which is what partial annihilators are for odd parity. */
  readonly method: "pa";
  /** The same mode in the basis of Barack, Lousto and Sago. */
  readonly bls: Field<EvenBlsName>;
  /**
   * For $l \ge 2$, the generator from Regge-Wheeler gauge with its derivatives. Its `error` refers to
   * $2(l-1)\,l\,(l+2)\,\xi_e/((l+1)\,r)$, which has the size of $h_7/(l+1)^2$.
   */
  readonly generator: Field<EvenGeneratorName> | undefined;
  /** The harmonics from `nMin` to `nMax`, apart from a static one, which has no waves to be normalised by. */
  readonly harmonics: readonly EvenLorenzHarmonic[];
}

/** The kind of an even-parity mode. */
export function evenKind(l: number): Kind<"H", EvenBlsName> {
  return [MONOPOLE_KIND, DIPOLE_KIND][l] ?? EVEN_LORENZ_KIND;
}

/**
 * Solves one even-parity mode ($l + m$ even) of the metric perturbation of a unit point mass in Lorenz gauge, for any
 * $l$ from 0 to 100. The result can be evaluated at any time and radius.
 *
 * @throws InputError for odd parity, an option out of range, or a mode that needs more harmonics than the limit.
 */
export function evenLorenzMode(orbit: BoundOrbit, options: ModeOptions): EvenLorenzMode {
  const { l, m } = modeSettings(options, [], 0);
  requireParity("even", l, m);
  const kind = evenKind(l);
  const { info, field, harmonics } = solveMode(kind, orbit, options);
  const bls = field(kind.map);
  return {
    ...info,
    ...convert(bls, TO_MP[Math.min(l, 2)], info),
    method: "pa",
    bls,
    generator: l < 2 ? undefined : field(GENERATOR_MAP),
    get harmonics(): readonly EvenLorenzHarmonic[] {
      return harmonics().filter(({ omega }) => omega !== 0);
    },
  };
}
