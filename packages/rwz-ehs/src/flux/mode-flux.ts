import { requireMultipole, requireTolerance, spectrumShape } from "@emri/cascade/internal";
import type { BoundOrbit } from "@emri/geodesic";
import { requireOrbit } from "@emri/geodesic/internal";
import { requireInteger, requireOptions } from "@emri/math/internal";
import { forecast } from "../radiation/forecast.ts";
import { type Band, solveBand } from "../radiation/solve-band.ts";
import { waveSolver } from "../radiation/solve-shell.ts";
import { explainMiss, ROUNDING } from "../radiation/sum-shells.ts";
import { emptyTally, errorOf, include, UNDERFLOW } from "../radiation/tally.ts";
import { waveSource } from "../radiation/wave-source.ts";
import { PILOT_TOLERANCE, roughFlux } from "./fluxes.ts";
import { type Flux, fluxMeasure, type ModeFlux, modeOf } from "./mode-fluxes.ts";

/** The rough looks that may be taken to find the size of a mode. One ends the search if it has this relative error. */
const MAX_PILOTS = 4;
const SIZE_KNOWN = 0.3;
/** The part of the tolerance that each of the two bands may use. */
const BAND_SHARE = 0.25;
/** A second attempt with more nodes may gain at most this factor on rounding. Still more would shrink only the estimate. */
const MAX_AVERAGING = 4;
/** Below this eccentricity the nodes are so alike that their rounding does not average out. */
const LEAST_AVERAGED = 0.1;

/** The mode whose fluxes are wanted, and how well. */
export interface ModeFluxOptions {
  /** The multipole, from 2 to 100. */
  readonly l: number;
  /** The azimuthal number, with $|m| \le l$. Either sign gives the sum of both. */
  readonly m: number;
  /**
   * The error allowed in each of the mode's four fluxes, relative to it; from 1e-15 to 0.1.
   * @defaultValue 1e-10
   */
  readonly tolerance?: number | undefined;
}

/** The fluxes of a mode that was solved for its own sake. */
export interface SolvedModeFlux extends ModeFlux {
  /** The largest relative error of the mode's four fluxes, from above. It is 1 if one of them has no known digit. */
  readonly error: number;
  /** The error allowed in each of the four, relative to it. */
  readonly tolerance: number;
  /** Whether `error` is within `tolerance`. */
  readonly converged: boolean;
  /** If it is not: by how much it misses, why, and which tolerance would be met. */
  readonly warning: string | undefined;
}

function four({ energy, angularMomentum }: Flux): number[] {
  return [energy.infinity, energy.horizon, angularMomentum.infinity, angularMomentum.horizon];
}

/** Solves the bands $\pm m$, each to within a part `allowed` of the `expected` fluxes. */
function solveOnce(orbit: BoundOrbit, l: number, m: number, expected: Flux, allowed: number, extraRungs = 0): ModeFlux {
  const [a, b, c, d] = four(expected).map((value) => Math.max(UNDERFLOW, Math.abs(value)));
  const sizes = { energy: { infinity: a, horizon: b }, angularMomentum: { infinity: c, horizon: d } };
  const measure = fluxMeasure(sizes, Infinity);
  const solver = waveSolver(waveSource(orbit, l, m, true), extraRungs);
  const task = { l, measure, allowed, whole: true };
  const bands: Band[] = [];
  if (orbit.e > 0 || m > 0) {
    bands.push(solveBand(orbit, { ...task, m, start: Math.round(spectrumShape(orbit, m).highPeak) }, solver));
  }
  if (orbit.e > 0 && m > 0) bands.push(solveBand(orbit, { ...task, m: -m, start: bands[0].peak }, solver));
  const tally = emptyTally();
  for (const band of bands) include(tally, band);
  const mode = modeOf(orbit, { l, m }, bands, measure, errorOf(tally));
  const values = four(mode);
  const relative = four(mode.absoluteError).map((error, k) => error && error / Math.max(error, Math.abs(values[k])));
  return { ...mode, error: Math.max(...relative) };
}

/**
 * The four fluxes of the mode $(l, m)$, with the equal ones of $(l, -m)$ added in. The tolerance is relative to these
 * fluxes themselves, however small a part of the orbit's total they are.
 *
 * @throws InputError for an option out of range, or a mode that needs more harmonics than the limit.
 *
 * @example
 * ```ts
 * modeFlux(boundOrbit({ p: 10, e: 0.5 }), { l: 7, m: 0 }).energy.infinity; // 1.474936e-20
 * ```
 */
export function modeFlux(orbit: BoundOrbit, options: ModeFluxOptions): SolvedModeFlux {
  requireOrbit(orbit);
  requireOptions("the mode's options", options, ["l", "m", "tolerance"]);
  const l = requireMultipole("l", options.l);
  const m = Math.abs(requireInteger("m", options.m, { min: -l, max: l }));
  const tolerance = requireTolerance(options.tolerance);
  forecast(orbit, 2, { tolerance, lMax: l });
  let pilot = solveOnce(orbit, l, m, roughFlux(orbit), PILOT_TOLERANCE);
  for (let look = 1; look < MAX_PILOTS && pilot.error > SIZE_KNOWN; look++) {
    pilot = solveOnce(orbit, l, m, pilot, PILOT_TOLERANCE);
  }
  let mode = solveOnce(orbit, l, m, pilot, BAND_SHARE * tolerance);
  const excess = mode.error / tolerance;
  if (excess > 1 && excess <= MAX_AVERAGING && orbit.e >= LEAST_AVERAGED) {
    const finer = solveOnce(orbit, l, m, mode, (BAND_SHARE * tolerance) / 2, Math.ceil(10 * Math.log2(1.25 * excess)));
    const [first, second, errors] = [mode, finer, finer.absoluteError].map(four);
    if (errors.every((error, k) => Math.abs(first[k] - second[k]) <= error)) mode = finer;
  }
  const underflows = Math.min(mode.energy.infinity, mode.energy.horizon) < UNDERFLOW / tolerance;
  const warning = explainMiss(mode.error, tolerance, underflows ? "underflow in double precision" : ROUNDING);
  return { ...mode, tolerance, converged: warning === undefined, warning };
}
