import type { Complex } from "@emri/math";
import type { SolvedHarmonic, SourceProblem } from "./sum/problem.ts";

/** A complex amplitude and how good it is. */
export interface Amplitude extends Complex {
  /** The root mean square of its absolute error. One amplitude in thousands is off by several times as much. */
  readonly error: number;
}

/**
 * The coefficients of the radial solutions that tend to $e^{i\omega r_*}$ at infinity and to $e^{-i\omega r_*}$ at the
 * horizon, for the whole source. For $\omega = 0$ these tend to $(p/r)^l$ and to 1.
 */
export interface Amplitudes {
  /** $C^+$, for the outer side. */
  readonly plus: Amplitude;
  /** $C^-$, for the inner side. */
  readonly minus: Amplitude;
}

/** What {@link unitAmplitudes} reads, of a solved harmonic or of the solver that has just found it. */
type ScaledHarmonic = Pick<SolvedHarmonic, "amplitudes" | "omega"> &
  Record<"inward" | "upward", { readonly exponent: number }>;

/** Amplitude number `index` of a harmonic, for solutions of unit size at their boundaries. */
export function unitAmplitudes(problem: SourceProblem, harmonic: ScaledHarmonic, index: number): Amplitudes {
  const { amplitudes, omega, inward, upward } = harmonic;
  const { l } = problem.system;
  const read = (at: number, mantissa: number, exponent: number): Amplitude => {
    // Two halves of the power of two, so that neither leaves the range of a double before the product does.
    const first = mantissa * 2 ** (exponent >> 1);
    const second = 2 ** (exponent - (exponent >> 1));
    return {
      re: amplitudes[at] * first * second,
      im: amplitudes[at + 1] * first * second,
      error: amplitudes[at + 2] * first * second,
    };
  };
  const octave = Math.round(Math.log2(problem.orbit.p));
  // The whole source is in C⁺ of the last window, and in C⁻ of the first.
  const plusAt = amplitudes.length - 6 * problem.amplitudeCount + 3 * index;
  return {
    plus:
      omega === 0
        ? read(plusAt, (problem.orbit.p / 2 ** octave) ** -l, -upward.exponent - l * octave)
        : read(plusAt, 1, -upward.exponent),
    minus: read(3 * (problem.amplitudeCount + index), 1, -inward.exponent),
  };
}
