import type { BoundOrbit } from "@emri/geodesic";
import { requireOrbit, withPhases } from "@emri/geodesic/internal";
import { type Amplitudes, unitAmplitudes } from "../amplitudes.ts";
import type { Field, ModeInfo, ModeOptions } from "../field.ts";
import type { Kind, ModeMap } from "../kind.ts";
import type { SolvedHarmonic } from "../problem.ts";
import { converge, roundTheOrbit } from "./converge.ts";
import { createField } from "./create-field.ts";
import { explain } from "./explain.ts";
import { type ModeProblem, poseMode } from "./mode-problem.ts";
import { type ModeSettings, modeSettings } from "./mode-settings.ts";
import { type Sums, sumOnGrid } from "./sample.ts";

/** One harmonic of a mode: its frequency, and the amplitudes of the solution that starts at each radial function. */
export type HarmonicOf<Function extends string> = {
  /** The radial harmonic number. */
  readonly n: number;
  /** The frequency $\omega = m\Omega_\phi + n\Omega_r$. */
  readonly omega: number;
} & { readonly [name in Function]: Amplitudes };

/** A solved mode, from which any map of it can be made. */
export interface SolvedMode<Function extends string> {
  /** What it knows about itself. */
  readonly info: ModeInfo;
  /** The harmonics from `nMin` to `nMax`. */
  harmonics(): readonly HarmonicOf<Function>[];
  /** The quantities of a map, which can be evaluated at any time and radius. */
  field<Name extends string>(map: ModeMap<Name>): Field<Name>;
}

/** Solves a problem, and also gives its harmonics as the engine holds them. */
export function solveProblem<Function extends string>(
  problem: ModeProblem,
  settings: ModeSettings,
): SolvedMode<Function> & { readonly solved: readonly SolvedHarmonic[] } {
  const { l, m, tolerance, nRange } = settings;
  const [whole, check, scale] = converge(problem, settings);
  const solution = nRange === undefined ? whole : { ...whole, nMin: nRange[0], nMax: nRange[1] };
  const { spectrum, nMin, nMax } = solution;
  const judge = (sums: Sums<string>): { converged: boolean; warning: string | undefined } => {
    const converged = sums.worst.error <= tolerance * scale;
    return { converged, warning: converged ? undefined : explain(sums, solution, settings, scale) };
  };
  const verdict = judge(solution === whole ? check : roundTheOrbit(solution));
  const solved = [...spectrum.lower.harmonics.toReversed(), ...spectrum.upper.harmonics].filter(
    ({ n }) => n >= nMin && n <= nMax,
  );
  let harmonics: HarmonicOf<Function>[] | undefined;
  return {
    info: { l, m, tolerance, scale, nMin, nMax, windowed: spectrum.windows.last > 1, ...verdict },
    solved,
    harmonics() {
      harmonics ??= solved.map((each) => {
        const amplitudes = problem.system.functions.map((name, k) => {
          const { plus, minus } = unitAmplitudes(problem, each, k);
          const which = { m, n: each.n };
          return [
            name,
            { plus: withPhases(problem.orbit, which, plus), minus: withPhases(problem.orbit, which, minus) },
          ];
        });
        return { n: each.n, omega: each.omega, ...Object.fromEntries(amplitudes) };
      });
      return harmonics;
    },
    field: (map) =>
      createField(map.names, tolerance * scale, (grid) => {
        const sums = sumOnGrid(solution, map, grid, scale);
        const { t, r, rStar, outer, particle, error, values, sizes } = sums;
        return {
          t,
          r,
          rStar,
          outer,
          particle,
          error,
          values,
          ...(sizes && { allowed: sizes.map((size) => tolerance * size) }),
          ...judge(sums),
        };
      }),
  };
}

/**
 * Solves one mode of a kind by extended homogeneous solutions. It chooses the harmonics, the quadrature and the windows
 * that the tolerance needs. Here l may be 0 or 1.
 *
 * @throws InputError for an option out of range, a mode past the limits, or a formula that breaks the rules.
 */
export function solveMode<Function extends string>(
  kind: Kind<Function>,
  orbit: BoundOrbit,
  options: ModeOptions,
): SolvedMode<Function> {
  const settings = modeSettings(options, [], 0);
  return solveProblem(poseMode(kind, requireOrbit(orbit), settings.l, settings.m), settings);
}
