import { convert, type Field, type ModeInfo, type ModeOptions, solveMode } from "@emri/cascade";
import { type ModeSettings, modeSettings, poseMode, solveProblem } from "@emri/cascade/internal";
import type { BoundOrbit } from "@emri/geodesic";
import { requireOrbit } from "@emri/geodesic/internal";
import { InputError } from "@emri/math";
import { requireChoice } from "@emri/math/internal";
import { requireOddParity } from "@emri/rwz-ehs/internal";
import { type BlsName, TO_BLS } from "./bls-basis.ts";
import { DIPOLE_GENERATOR_MAP, DIPOLE_KIND } from "./dipole.ts";
import type { GeneratorFunction } from "./generator-equations.ts";
import { type LorenzHarmonic, lorenzHarmonic } from "./lorenz-harmonic.ts";
import { LORENZ_KIND } from "./lorenz-kind.ts";
import { GENERATOR_MAP, type GeneratorName, LORENZ_MAP, type LorenzName } from "./lorenz-map.ts";
import { particularProblem } from "./particular/particular-problem.ts";
import { standardFields } from "./particular/standard-fields.ts";

/**
 * A way to solve for the generator.
 * - `pa`: partial annihilators, which keep the tolerance for every mode.
 * - `eps`: extended particular solutions, an independent check on `pa`. It is slower, and never uses windows, so it
 *   loses a factor of up to $(r_{\max}/r_{\min})^l$ in precision.
 * - `standard`: as `eps`, but with a plain Fourier series for the extended part of the generator. Between the turning
 *   points this converges only as a power of the number of harmonics. It is there to show that Gibbs phenomenon, and on an
 *   eccentric orbit it never counts as converged.
 */
export type Method = "pa" | "eps" | "standard";

/** Which odd-parity mode to solve, how, and how well. */
export interface LorenzOptions extends ModeOptions {
  /**
   * The way to solve for the generator.
   * @defaultValue "pa"
   */
  readonly method?: Method | undefined;
}

/**
 * An odd-parity mode in Lorenz gauge. A point's `error`, and the mode's `scale`, refer to the three amplitudes of like
 * size: $h_t$, $f h_r$ and $(l-1)(l+2)\,h_2/2r$.
 */
export interface LorenzMode extends Field<LorenzName>, ModeInfo {
  /** The way that the generator was solved for. */
  readonly method: Method;
  /**
   * The same mode in the basis of Barack, Lousto and Sago. Its `error` is still that of $h_t$: multiply it by
   * $2l(l+1)$ for the error of $h_8$, $h_9$ and $h_{10}$.
   */
  readonly bls: Field<BlsName>;
  /** The singular and the extended part of the generator. Its `error` refers to each of them times $(l-1)(l+2)/r$. */
  readonly generator: Field<GeneratorName>;
  /**
   * The harmonics from `nMin` to `nMax`. A circular orbit has only $n = 0$. `standard` has those of `eps`.
   * For $l = 1$ they leave out the static one, and have only a singular part.
   */
  readonly harmonics: readonly LorenzHarmonic[];
}

function dipoleMode(orbit: BoundOrbit, settings: ModeSettings, method: Method): LorenzMode {
  if (method !== "pa") throw new InputError(`the method ${method} needs l ≥ 2, but l is 1; use pa`);
  const { info, field, harmonics } = solveMode(DIPOLE_KIND, orbit, settings);
  const metric = field(DIPOLE_KIND.map);
  const zero = { re: 0, im: 0, error: 0 };
  const none = { plus: zero, minus: zero };
  return {
    ...info,
    ...metric,
    method,
    bls: convert(metric, TO_BLS, info),
    generator: field(DIPOLE_GENERATOR_MAP),
    harmonics: harmonics().map((harmonic) => lorenzHarmonic({ Ψ_o: none, ξ_ext: none, ...harmonic })),
  };
}

/**
 * Solves one odd-parity mode of the metric perturbation of a unit point mass in Lorenz gauge, as in Hopper and Evans
 * (arXiv:1210.7969). It finds the mode in Regge-Wheeler gauge, and the generator of the gauge transformation from
 *
 * $$[-\partial_t^2 + \partial_{r_*}^2 - f\,l(l+1)/r^2]\,\xi = 2 f\,\Psi_\text{RW} + f P.$$
 *
 * Then $h_t = h_t^\text{RW} - \partial_t \xi$, $h_r = h_r^\text{RW} - \partial_r \xi + 2\xi/r$ and $h_2 = -2\xi$.
 *
 * @throws InputError for even parity, an option out of range, or a mode that needs more harmonics than the limit.
 */
export function lorenzMode(orbit: BoundOrbit, options: LorenzOptions): LorenzMode {
  const settings = modeSettings(options, ["method"], 0);
  const method = requireChoice("method", options.method ?? "pa", ["pa", "eps", "standard"]);
  const { l, m } = settings;
  requireOddParity(l, m);
  requireOrbit(orbit);
  if (l === 1) return dipoleMode(orbit, settings, method);
  const problem = method === "pa" ? poseMode(LORENZ_KIND, orbit, l, m) : particularProblem(orbit, settings);
  const mode = solveProblem<GeneratorFunction>(problem, method === "pa" ? settings : { ...settings, windows: "off" });
  const extended = { info: mode.info, metric: mode.field(LORENZ_MAP), generator: mode.field(GENERATOR_MAP) };
  const { info, metric, generator } = method === "standard" ? standardFields(orbit, mode.solved, extended) : extended;
  let amplitudes: LorenzHarmonic[] | undefined;
  return {
    ...info,
    ...metric,
    method,
    bls: convert(metric, TO_BLS, info),
    generator,
    get harmonics(): readonly LorenzHarmonic[] {
      amplitudes ??= mode.harmonics().map(lorenzHarmonic);
      return amplitudes;
    },
  };
}
