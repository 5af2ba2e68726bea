import type { Field, ModeInfo } from "../field.ts";
import { converge, roundTheOrbit } from "./converge.ts";
import { createField } from "./create-field.ts";
import { explain } from "./explain.ts";
import type { ModeSettings } from "./mode-settings.ts";
import type { ModeProblem, SolvedHarmonic, View } from "./problem.ts";
import { type Sums, sumOnGrid } from "./sample.ts";

/** A solved mode, from which any view of it can be made. */
export interface SolvedMode {
  readonly info: ModeInfo;
  /** The harmonics that are summed, by ascending n. */
  readonly harmonics: readonly SolvedHarmonic[];
  field<Name extends string>(view: View<Name>): Field<Name>;
}

/** Solves a mode by extended solutions. */
export function solveMode(problem: ModeProblem<string>, settings: ModeSettings): SolvedMode {
  const { l, m, tolerance, nRange } = settings;
  const [whole, check, scale] = converge(problem, settings);
  const solution = nRange === undefined ? whole : { ...whole, nMin: nRange[0], nMax: nRange[1] };
  const { spectrum, nMin, nMax } = solution;
  const judge = (sums: Sums<string>): { converged: boolean; warning: string | undefined } => {
    const converged = sums.worst.error <= tolerance * scale;
    return { converged, warning: converged ? undefined : explain(sums, solution, settings, scale) };
  };
  const verdict = judge(solution === whole ? check : sumOnGrid(solution, problem.view, roundTheOrbit(problem)));
  return {
    info: { l, m, tolerance, scale, nMin, nMax, windowed: spectrum.windows.last > 1, ...verdict },
    harmonics: [...spectrum.lower.harmonics.toReversed(), ...spectrum.upper.harmonics].filter(
      ({ n }) => n >= nMin && n <= nMax,
    ),
    field: (view) =>
      createField(view.names, tolerance * scale, (grid) => {
        const sums = sumOnGrid(solution, view, grid);
        const { t, r, rStar, outer, particle, error, values } = sums;
        return { t, r, rStar, outer, particle, error, values, ...judge(sums) };
      }),
  };
}
