import type { BoundOrbit } from "@emri/geodesic";
import { requireOrbit } from "@emri/geodesic/internal";
import { requireInteger, requireOptions } from "@emri/math/internal";
import { harmonicBound } from "../radiation/measure.ts";
import { type Plan, runPlan } from "../radiation/plan.ts";
import { type RadiationOptions, radiationSettings } from "../radiation/radiation-settings.ts";
import { modeError } from "../radiation/solve-shell.ts";
import { limitOf, sumShells } from "../radiation/sum-shells.ts";
import { UNDERFLOW } from "../radiation/tally.ts";
import { modeRows } from "./mode-rows.ts";
import { type Direction, type Strain, strainToward } from "./strain.ts";
import { type WaveformMode, waveformMode } from "./waveform-mode.ts";

/** The true peak is at least about this many times the one that the allowances go by. */
const LEEWAY = 1.6;
/** A second attempt with more nodes may gain at most this factor on rounding. */
const MAX_AVERAGING = 3;

/** The waves that an orbit sends to infinity. */
export interface Waveform {
  /** The last multipole summed. */
  readonly lMax: number;
  /** The error allowed, relative to the peak of the strain in any one direction. */
  readonly tolerance: number;
  /** One mode, with $l$ up to `lMax` and $|m| \le l$. It is solved only as well as the strain needs. */
  mode(index: { readonly l: number; readonly m: number }): WaveformMode;
  /** All the modes up to `lMax`: by $l$, and then from $m = -l$ to $l$. */
  modes(): WaveformMode[];
  /** The two polarisations that an observer sees. */
  strain(direction: Direction): Strain;
}

/** The work of {@link waveform}, as tasks that can be shared among threads. */
export function* waveformPlan(orbit: BoundOrbit, options: RadiationOptions): Plan<Waveform> {
  const { e, rMin } = requireOrbit(orbit);
  const settings = radiationSettings(options);
  const { tolerance } = settings;
  // The strain is weakest edge on, where a wide circular orbit has a peak of 2/r. No orbit falls below half of that.
  const peak = 1 / rMin;
  const measure = { kind: "strain", peak } as const;
  const first = yield* sumShells(orbit, measure, settings);
  const excess = first.error[0] / (LEEWAY * tolerance);
  const again = e > 0 && excess > 1 && excess <= MAX_AVERAGING;
  const radiation = again ? yield* sumShells(orbit, measure, settings, Math.ceil(10 * Math.log2(1.1 * excess))) : first;
  const { shells } = radiation;
  const lMax = shells.length + 1;
  const mode: Waveform["mode"] = (index) => {
    requireOptions("the mode", index, ["l", "m"]);
    const l = requireInteger("l", index.l, { min: 2, max: lMax });
    const m = requireInteger("m", index.m, { min: -l, max: l });
    const silent = e === 0 && m === 0;
    const error = silent ? 0 : UNDERFLOW + (peak * modeError(shells[l - 2], m)[0]) / harmonicBound(l);
    return waveformMode(orbit, l, m, modeRows(shells[l - 2], m), error);
  };
  return {
    lMax,
    tolerance,
    mode,
    modes: () => shells.flatMap(({ l }) => Array.from({ length: 2 * l + 1 }, (_, k) => mode({ l, m: k - l }))),
    strain: (direction) =>
      strainToward(orbit, shells, direction, {
        error: peak * radiation.error[0],
        tolerance,
        cause: limitOf(radiation),
      }),
  };
}

/**
 * Solves the waves of an orbit at infinity. The result can be evaluated at any retarded time, by mode or by direction.
 *
 * @throws InputError for an option out of range, or a sum that needs more multipoles or harmonics than the limits.
 *
 * @example
 * ```ts
 * const waves = waveform(boundOrbit({ p: 10, e: 0.3 }), { lMax: 4 });
 * waves.strain({ theta: 1, phi: 0.4 }).at(0).plus; // -0.3417035758
 * waves.mode({ l: 2, m: 2 }).sample([0, 10, 20]);
 * ```
 */
export function waveform(orbit: BoundOrbit, options: RadiationOptions = {}): Waveform {
  return runPlan(orbit, waveformPlan(orbit, options), options);
}
