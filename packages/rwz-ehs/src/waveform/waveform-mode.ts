import type { ComplexArray } from "@emri/cascade";
import type { BoundOrbit } from "@emri/geodesic";
import { withPhases } from "@emri/geodesic/internal";
import { type Complex, complex } from "@emri/math";
import { type Row, WaveSeries } from "./wave-series.ts";

/** One harmonic of a mode of the waveform, `amplitude` times $e^{-i\omega u}$. */
export interface WaveformHarmonic {
  /** The radial harmonic number. */
  readonly n: number;
  /** The frequency $\omega = m\Omega_\phi + n\Omega_r$. */
  readonly omega: number;
  /** The complex amplitude. */
  readonly amplitude: Complex;
}

/**
 * The mode $r h_{lm}/\mu = \frac12\sqrt{(l+2)!/(l-2)!}\,(\Psi_\text{even} - i\Psi_\text{odd})$ at infinity, as a function
 * of $u = t - r_*$. It obeys $h_{l,-m} = (-1)^l\,\bar h_{lm}$.
 */
export interface WaveformMode {
  /** The multipole. */
  readonly l: number;
  /** The azimuthal number. */
  readonly m: number;
  /** The harmonics that were summed, by ascending $n$. There are none if the mode is too weak to matter. */
  readonly harmonics: readonly WaveformHarmonic[];
  /** The mode at one retarded time, with an estimate from above of its absolute error. */
  at(u: number): Complex & { readonly error: number };
  /** The same at many times. */
  sample(u: ArrayLike<number>): ComplexArray & { readonly error: Float64Array };
}

/** A mode from its rows, and from the error that they have at all times. */
export function waveformMode(
  orbit: BoundOrbit,
  l: number,
  m: number,
  rows: readonly Row[],
  error: number,
): WaveformMode {
  const series = new WaveSeries(orbit, rows);
  const sample: WaveformMode["sample"] = (u) => ({
    ...series.sample(u),
    error: Float64Array.from(u, (time) => error + series.rounding(time)),
  });
  return {
    l,
    m,
    harmonics: rows.flatMap(({ nMin, terms }) =>
      Array.from({ length: terms.length / 2 }, (_, k) => ({
        n: nMin + k,
        omega: m * orbit.omegaPhi + (nMin + k) * orbit.omegaR,
        amplitude: withPhases(orbit, { m, n: nMin + k }, complex(terms[2 * k], terms[2 * k + 1])),
      })),
    ),
    sample,
    at(u) {
      const { re, im, error } = sample([u]);
      return { re: re[0], im: im[0], error: error[0] };
    },
  };
}
