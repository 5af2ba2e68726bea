import type { BoundOrbit } from "@emri/geodesic";
import { earlyTime } from "@emri/geodesic/internal";
import { type Complex, spinWeightedHarmonic } from "@emri/math";
import { requireOptions } from "@emri/math/internal";
import type { Shell } from "../radiation/solve-shell.ts";
import { explainMiss } from "../radiation/sum-shells.ts";
import { modeRows } from "./mode-rows.ts";
import { type Row, WaveSeries } from "./wave-series.ts";

/** The peak is sought at this many times round each of this many orbits. */
const PEAK_PHASES = 24;
const PEAK_ORBITS = 4;
const LATE = "rounding of the phase, which grows with |u|";

/** Where the observer is. The orbit lies in $\theta = \pi/2$, and the particle is at $\phi$ = `phi0` when $t = 0$. */
export interface Direction {
  /** The polar angle in radians, from 0 to $\pi$. */
  readonly theta: number;
  /** The azimuth in radians. At a pole, it sets the axes of polarisation. */
  readonly phi: number;
}

/** The two polarisations at a list of times, as plain data. */
export interface StrainSamples {
  /** $r h_+/\mu$, with $h_+ = h_{\theta\theta}/r^2$. */
  readonly plus: Float64Array;
  /** $r h_\times/\mu$, with $h_\times = h_{\theta\phi}/(r^2\sin\theta)$. */
  readonly cross: Float64Array;
  /** An estimate from above of the absolute error of each. */
  readonly error: Float64Array;
}

/** The wave in one direction, $h_+ - i h_\times = \sum h_{lm}\,{}_{-2}Y_{lm}$, as a function of $u = t - r_*$. */
export interface Strain {
  /** The largest $r\,|h_+ - i h_\times|/\mu$ found in the first few orbits, to which the tolerance is relative. */
  readonly peak: number;
  /** Whether the tolerance is met, as long as $|u|$ is not so large that its own rounding shows. */
  readonly converged: boolean;
  /** If it is not: by how much it is missed, why, and which tolerance would be met. */
  readonly warning: string | undefined;
  /** The same for a sample with this absolute `error`, which grows with $|u|$. It is undefined if that meets the tolerance. */
  warningFor(error: number): string | undefined;
  /** $r h_+/\mu$ and $r h_\times/\mu$ at one retarded time, with an estimate from above of their absolute error. */
  at(u: number): { readonly plus: number; readonly cross: number; readonly error: number };
  /** The same at many times. No value depends on the other times, so a long series can be made piece by piece. */
  sample(u: ArrayLike<number>): StrainSamples;
}

/** Adds up rows of one $m$, each times its factor. */
function superpose(m: number, parts: readonly (readonly [Complex, Row])[]): Row {
  const nMin = Math.min(...parts.map(([, row]) => row.nMin));
  const end = Math.max(...parts.map(([, row]) => row.nMin + row.terms.length / 2));
  const sum = new Float64Array(2 * (end - nMin));
  for (const [{ re, im }, { nMin: first, terms }] of parts) {
    for (let k = 0, at = 2 * (first - nMin); k < terms.length; k += 2, at += 2) {
      sum[at] += re * terms[k] - im * terms[k + 1];
      sum[at + 1] += re * terms[k + 1] + im * terms[k];
    }
  }
  return { m, nMin, terms: sum };
}

/** Sums over $l$ once, since all multipoles share their frequencies. */
function rowsToward(shells: readonly Shell[], { theta, phi }: Direction): Row[] {
  const lMax = shells.length + 1;
  const rows: Row[] = [];
  for (let m = -lMax; m <= lMax; m++) {
    const parts = shells.flatMap((shell) => {
      if (shell.l < Math.abs(m)) return [];
      const factor = spinWeightedHarmonic({ s: -2, l: shell.l, m, theta, phi });
      return factor.re === 0 && factor.im === 0 ? [] : modeRows(shell, m).map((row) => [factor, row] as const);
    });
    if (parts.length > 0) rows.push(superpose(m, parts));
  }
  return rows;
}

/** The strain of some shells, whose sum has the absolute `error` for the given `cause`. */
export function strainToward(
  orbit: BoundOrbit,
  shells: readonly Shell[],
  direction: Direction,
  { error, tolerance, cause }: { error: number; tolerance: number; cause: string },
): Strain {
  requireOptions("the direction", direction, ["theta", "phi"]);
  const series = new WaveSeries(orbit, rowsToward(shells, direction));
  const sample = (u: ArrayLike<number>): StrainSamples => {
    const { re, im } = series.sample(u);
    return {
      plus: re,
      cross: im.map((x) => 0 - x),
      error: Float64Array.from(u, (time) => error + series.rounding(time)),
    };
  };
  const { plus, cross } = sample(
    Array.from({ length: PEAK_PHASES * PEAK_ORBITS }, (_, k) => earlyTime(orbit, (2 * Math.PI * k) / PEAK_PHASES)),
  );
  const peak = Math.max(series.rms, ...plus.map((value, k) => Math.hypot(value, cross[k])));
  const early = error + series.rounding(0);
  const warningFor = (absolute: number): string | undefined =>
    explainMiss(absolute / peak, tolerance, absolute > 2 * early || early <= tolerance * peak ? LATE : cause);
  const warning = warningFor(early);
  return {
    peak,
    converged: warning === undefined,
    warning,
    warningFor,
    sample,
    at(u) {
      const one = sample([u]);
      return { plus: one.plus[0], cross: one.cross[0], error: one.error[0] };
    },
  };
}
