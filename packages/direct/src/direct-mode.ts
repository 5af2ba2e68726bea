import { convert, type Field, type Grid, type ModeInfo, type ModeOptions, type Samples } from "@emri/cascade";
import { advise, createField, modeSettings } from "@emri/cascade/internal";
import type { BoundOrbit } from "@emri/geodesic";
import { earlyTime, requireOrbit } from "@emri/geodesic/internal";
import { ConvergenceError } from "@emri/math";
import {
  basesOf,
  type DirectEvenBlsName,
  type DirectEvenName,
  type DirectOddBlsName,
  type DirectOddName,
} from "./bases.ts";
import { requireDirect } from "./require-direct.ts";
import { solveSpectrum } from "./solve-spectrum.ts";
import { sourceSize } from "./source-jumps.ts";
import { isChosen } from "./static-harmonics.ts";
import { type Budget, type Sums, sumHarmonics } from "./sum-harmonics.ts";

/** The intervals of anomaly, from periapsis to apoapsis, at whose ends a mode is sized and judged. */
const ORBIT_INTERVALS = 16;

/**
 * A mode from the direct solve. It has the names of its own parity alone, which `names` lists, and no generator.
 * A point's `error`, and the mode's `scale`, refer in both bases to amplitudes of like size:
 * - for odd parity $h_t$, $f h_r$ and $(l-1)(l+2)\,h_2/2r$;
 * - for even parity $h_1$, $h_2$, $h_3$, $h_6$, $h_4/(l+1)$, $h_5/(l+1)$ and $h_7/(l+1)^2$ of Barack, Lousto and Sago.
 *
 * The monopole grows with $r$, so where it exceeds `scale` it is judged against its own size.
 */
export interface DirectMode extends Field<DirectOddName | DirectEvenName>, ModeInfo {
  /** The way that it was solved. */
  readonly method: "direct";
  /** The same mode in the basis of Barack, Lousto and Sago. */
  readonly bls: Field<DirectOddBlsName | DirectEvenBlsName>;
}

function causeOf({ truncation, rounding, phase, slow }: Budget, [nMin, nMax]: readonly [number, number]): string {
  if (truncation >= Math.max(rounding, phase)) return `truncation of the sum to ${nMin} ≤ n ≤ ${nMax}`;
  if (phase >= rounding) return "rounding of the phase, which grows with |t| and with the distance from the orbit";
  if (slow === undefined) return "rounding in double precision";
  return `small ω, where the direct solve loses digits: harmonic n = ${slow.n} has ω = ${slow.omega.toPrecision(2)}`;
}

/** Very near the horizon the slope of $h_{rr}$, which grows as $1/f^3$, does not fit a double. */
function requireFinite(samples: Samples<string>): Samples<string> {
  for (const [name, { re, im }] of Object.entries(samples.values)) {
    const k = re.findIndex((value, j) => !Number.isFinite(value + im[j]));
    if (k >= 0) throw new ConvergenceError(`${name} overflows a double at r* = ${samples.rStar[k]}`);
  }
  return samples;
}

/**
 * Solves one mode of the metric perturbation of a unit point mass from the Lorenz-gauge field equations as they stand,
 * with no master function and no gauge generator. It is an independent check on `lorenzMode` and `evenLorenzMode`, and is
 * slower. It takes either parity, and $l$ from 0.
 *
 * @throws InputError for an option out of range, or a mode that would take more than a few minutes.
 */
export function directMode(orbit: BoundOrbit, options: ModeOptions): DirectMode {
  const settings = modeSettings(options, [], 0);
  requireDirect(requireOrbit(orbit), settings);
  const { l, m, tolerance } = settings;
  const spectrum = solveSpectrum(orbit, settings);
  const { harmonics, windows, system } = spectrum;
  const whole = [harmonics[0].n, harmonics[harmonics.length - 1].n] as const;
  const range = settings.nRange ?? whole;
  const bases = basesOf(l, m);

  const anomalies = Array.from({ length: ORBIT_INTERVALS + 1 }, (_, k) => (Math.PI * k) / ORBIT_INTERVALS);
  const round = { t: orbit.e === 0 ? [0] : anomalies.map((chi) => earlyTime(orbit, chi)), atParticle: true };
  const check = sumHarmonics(spectrum, whole, bases.bls, round);
  const largest = Math.max(...check.sizes);
  // Where no digit is left, only the source tells how large the field is.
  const scale = largest > Math.max(...check.error) ? largest : sourceSize(orbit, m, system);

  function judge({ sizes, budget, ...sums }: Sums<string>): Samples<string> {
    const { t, r, error } = sums;
    const own = isChosen(l, m) ? sizes.map((size) => Math.max(size, scale)) : undefined;
    const relative = error.map((each, k) => each / (own?.[k] ?? scale));
    const worst = relative.reduce((most, each, k) => (each > relative[most] ? k : most), 0);
    const converged = error.every((each, k) => each <= tolerance * (own?.[k] ?? scale));
    const warning = converged
      ? undefined
      : `the error at t = ${t[worst]}, r = ${r[worst]} is ${relative[worst].toExponential(1)} of the mode's size, above ` +
        `the tolerance of ${tolerance}; the cause is ${causeOf(budget(worst), range)}; ${advise(relative[worst])}`;
    return { ...sums, ...(own && { allowed: own.map((size) => tolerance * size) }), converged, warning };
  }

  const sample = (grid: Grid): Samples<string> => judge(sumHarmonics(spectrum, range, bases.bls, grid));
  const { converged, warning } = range === whole ? judge(check) : sample(round);
  const [nMin, nMax] = range;
  const info = { l, m, tolerance, scale, nMin, nMax, windowed: windows.edges.length > 2, converged, warning };
  const bls = createField(bases.bls, tolerance * scale, sample);
  const mp = convert(bls, bases.toMp, info);
  const field = createField(mp.names, tolerance * scale, (grid) => requireFinite(mp.sample(grid)));
  const mode = { ...info, ...field, method: "direct", bls };
  // The names depend on the parity, which the types cannot know.
  return mode as unknown as DirectMode;
}
