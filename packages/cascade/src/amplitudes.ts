import { abs, type Complex, multiply, subtract } from "@emri/math";
import type { Problem, SolvedHarmonic } from "./problem.ts";
import { offsetOf } from "./radial/free-parts.ts";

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
type ScaledHarmonic = Pick<SolvedHarmonic, "amplitudes" | "omega"> & { readonly drift?: number } & Record<
    "inward" | "upward",
    Pick<SolvedHarmonic["upward"], "exponent" | "offsets">
  >;

/**
 * The amplitudes of solution number `index` of a harmonic, for the solutions as their boundary series have them: the
 * first function has unit size, and the series of a driven one has no constant term. They are those of the orbit that
 * starts at periapsis: `withPhases` gives them its initial phases.
 */
export function unitAmplitudes(problem: Problem, harmonic: ScaledHarmonic, index: number): Amplitudes {
  const { amplitudes, omega, inward, upward } = harmonic;
  const { l, functions, held } = problem.system;
  const read = (from: number, march: ScaledHarmonic["upward"], mantissa: number, exponent: number): Amplitude => {
    let value = { re: amplitudes[from + 3 * index], im: amplitudes[from + 3 * index + 1] };
    let error = amplitudes[from + 3 * index + 2];
    for (let earlier = 0, at = from; earlier < index; earlier++, at += 3) {
      const offset = offsetOf(march, earlier, index);
      value = subtract(value, multiply(offset, { re: amplitudes[at], im: amplitudes[at + 1] }));
      error += abs(offset) * amplitudes[at + 2];
    }
    // Two halves of the power of two, so that neither leaves the range of a double before the product does.
    const first = mantissa * 2 ** (exponent >> 1);
    const second = 2 ** (exponent - (exponent >> 1));
    return {
      re: (held[index] ? value.im : value.re) * first * second,
      im: (held[index] ? -value.re : value.im) * first * second,
      error: (error + (harmonic.drift ?? 0) * (Math.abs(value.re) + Math.abs(value.im))) * first * second,
    };
  };
  const octave = Math.round(Math.log2(problem.orbit.p));
  // The whole source is in C⁺ of the last window, and in C⁻ of the first.
  const plusAt = amplitudes.length - 6 * functions.length;
  return {
    plus:
      omega === 0
        ? read(plusAt, upward, (problem.orbit.p / 2 ** octave) ** -l, -upward.exponent - l * octave)
        : read(plusAt, upward, 1, -upward.exponent),
    minus: read(3 * functions.length, inward, 1, -inward.exponent),
  };
}
