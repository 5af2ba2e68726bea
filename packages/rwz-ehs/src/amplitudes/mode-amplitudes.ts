import { requireMultipole, requireTolerance, spectrumShape } from "@emri/cascade/internal";
import type { BoundOrbit } from "@emri/geodesic";
import { requireOrbit, withPhases } from "@emri/geodesic/internal";
import { abs, type Complex, complex, conjugate, multiply, scale } from "@emri/math";
import { requireInteger, requireNumber, requireOptions } from "@emri/math/internal";
import { type Parity, parityOf } from "../parity.ts";
import { forecast } from "../radiation/forecast.ts";
import type { Sides } from "../radiation/measure.ts";
import { SAFETY, solveBand, WAVE_STRIDE } from "../radiation/solve-band.ts";
import { waveSolver } from "../radiation/solve-shell.ts";
import { explainMiss, ROUNDING } from "../radiation/sum-shells.ts";
import { COMMON, UNDERFLOW } from "../radiation/tally.ts";
import { waveAmplitudes, waveSource } from "../radiation/wave-source.ts";
import { teukolskyFactors } from "./teukolsky.ts";

/** The tolerance of the rough looks that find the size of a mode, and the most that are taken. */
const PILOT = { tolerance: 1e-2, looks: 5 };
/** A look ends the search if the peaks that it finds are at least this part of those that it assumed. */
const SIZE_KNOWN = 0.5;

/** A complex number and how good it is. */
export interface Bounded extends Complex {
  /** An estimate from above of its absolute error. */
  readonly error: number;
}

/** The amplitudes of one harmonic, which goes as $e^{-i\omega t}$. */
export interface HarmonicAmplitudes {
  /** The radial harmonic number. */
  readonly n: number;
  /** The frequency $\omega = m\Omega_\phi + n\Omega_r$. */
  readonly omega: number;
  /** $C^+$: the master function tends to $C^+ e^{i\omega r_*}$ at infinity, or to $C^+ (p/r)^l$ if $\omega = 0$. */
  readonly plus: Bounded;
  /** $C^-$: it tends to $C^- e^{-i\omega r_*}$ at the horizon. */
  readonly minus: Bounded;
  /**
   * The Teukolsky amplitudes of spin weight -2, as pybhpt has them. The radial function of $r^4\psi_4$ tends to `up` times
   * $r^3 e^{i\omega r_*}$ at infinity, and to `in` times $r^4 f^2 e^{-i\omega r_*}$ at the horizon.
   */
  readonly teukolsky: { readonly up: Bounded; readonly in: Bounded };
}

/** The mode whose amplitudes are wanted, and how well. */
export interface ModeAmplitudesOptions {
  /** The multipole, from 2 to 100. */
  readonly l: number;
  /** The azimuthal number, with $|m| \le l$. */
  readonly m: number;
  /**
   * The error allowed in each amplitude, relative to the mode's `peak` on the same side; from 1e-15 to 0.1.
   * @defaultValue 1e-10
   */
  readonly tolerance?: number | undefined;
  /**
   * The `peak` of a stronger mode, to judge this one by. Rounding leaves a weak mode fewer digits of its own, which do not
   * matter in a sum. The amplitudes and their errors do not depend on it.
   * @defaultValue the mode's own
   */
  readonly reference?: ModeAmplitudes["peak"] | undefined;
}

/** The spectrum of the Cunningham-Price-Moncrief function of an odd mode, or of the Zerilli-Moncrief one of an even. */
export interface ModeAmplitudes {
  /** The multipole. */
  readonly l: number;
  /** The azimuthal number. */
  readonly m: number;
  /** The parity, which is that of $l + m$. */
  readonly parity: Parity;
  /** By ascending $n$, without a gap. Those beyond each end are below the tolerance, or lost in the errors at that end. */
  readonly harmonics: readonly HarmonicAmplitudes[];
  /** The largest $|C^+|$ and $|C^-|$ with $\omega \ne 0$, or 0 if there are none. A static harmonic is judged by itself. */
  readonly peak: { readonly plus: number; readonly minus: number };
  /** The largest error of an amplitude, relative to its peak or to a larger `reference`. */
  readonly error: number;
  /** The most that `error` may be. */
  readonly tolerance: number;
  /** Whether `error` is within `tolerance`. */
  readonly converged: boolean;
  /** If it is not: by how much it misses, why, and which tolerance would be met. */
  readonly warning: string | undefined;
}

/** A harmonic of $r h_{lm}$, at infinity and at the horizon, on the orbit that starts at periapsis. */
interface Wave {
  readonly n: number;
  readonly sides: readonly Bounded[];
}

/** The harmonics with $\omega \ne 0$, to within a part `allowed` of the `peaks`. */
function solveWaves(orbit: BoundOrbit, l: number, m: number, peaks: Sides, allowed: number): Wave[] {
  const solver = waveSolver(waveSource(orbit, l, m, true), 0);
  let start = Math.round(spectrumShape(orbit, Math.abs(m)).highPeak);
  const found: Wave[] = [];
  for (const own of new Set([Math.abs(m), 0 - Math.abs(m)])) {
    if (orbit.e === 0 && own <= 0) continue;
    const measure = { kind: "amplitude", peaks } as const;
    const { nMin, waves, peak } = solveBand(orbit, { l, m: own, measure, allowed, start, whole: true }, solver);
    start = peak;
    for (let at = 0, n = nMin; at < waves.length; at += WAVE_STRIDE, n++) {
      const sides = [0, 1].map((k) => ({ re: waves[at + 2 * k], im: waves[at + 2 * k + 1], error: waves[at + 4 + k] }));
      if (own === m) found.push({ n, sides });
      // Negative frequencies follow from h(l, m, n) = (-1)^l conj h(l, -m, -n).
      const mirrored = sides.map((each) => ({ ...each, ...scale(conjugate(each), (-1) ** l) }));
      if (own === -m) found.push({ n: 0 - n, sides: mirrored });
    }
  }
  return found;
}

/** The harmonic with $\omega = 0$, if the mode has one. */
function staticWaves(orbit: BoundOrbit, l: number, m: number): Wave[] {
  const n = orbit.e === 0 ? 0 : 0 - Math.round((m * orbit.omegaPhi) / orbit.omegaR);
  if (m * orbit.omegaPhi + n * orbit.omegaR !== 0) return [];
  const source = waveSource(orbit, l, m);
  const solver = waveSolver(source, 0);
  solver.solve(n);
  const { plus, minus } = waveAmplitudes(source, solver);
  return [{ n, sides: [plus, minus].map((each) => ({ ...each, error: SAFETY * each.error })) }];
}

/** The largest moduli on the two sides, but no less than `least`. */
function peaksOf(pairs: readonly (readonly Bounded[])[], least: number): Sides {
  const peak = (side: number): number => pairs.reduce((most, pair) => Math.max(most, abs(pair[side])), least);
  return [peak(0), peak(1)];
}

/** An amplitude times a factor that has this relative `rounding`. */
function times(amplitude: Bounded, factor: Complex, rounding: number): Bounded {
  const { re, im } = multiply(amplitude, factor);
  const error = abs(factor) * (amplitude.error + rounding * abs(amplitude));
  return { re, im, error: abs(factor) === 0 ? 0 : UNDERFLOW + error };
}

/** Undoes $r h_{lm} = \frac12\sqrt{(l+2)!/(l-2)!}\,(\Psi_\text{even} - i\Psi_\text{odd})$. */
function harmonicOf(orbit: BoundOrbit, l: number, m: number, { n, sides }: Wave): HarmonicAmplitudes {
  const { omegaPhi, omegaR } = orbit;
  const [outgoing, ingoing] = sides.map((each) => withPhases(orbit, { m, n }, each));
  const [parity, omega] = [parityOf(l, m), m * omegaPhi + n * omegaR];
  const size = 2 / Math.sqrt((l - 1) * l * (l + 1) * (l + 2));
  const toMaster = parity === "even" ? complex(size) : complex(0, size);
  // Near a resonance the frequency is a small difference, and C⁺ goes as its power l.
  const slip = omega && (Number.EPSILON * (Math.abs(m * omegaPhi) + Math.abs(n * omegaR))) / Math.abs(omega);
  const plus = times(outgoing, toMaster, COMMON + (l + 1) * slip);
  const minus = times(ingoing, toMaster, COMMON + l * Number.EPSILON);
  const factors = teukolskyFactors(l, parity, omega);
  const teukolsky = { up: times(plus, factors.up, 2 * slip), in: times(minus, factors.in, 4 * Number.EPSILON) };
  return { n, omega, plus, minus, teukolsky };
}

/** Checks the options of {@link modeAmplitudes}, and refuses at once a mode that would pass a limit. */
export function amplitudeSettings(
  orbit: BoundOrbit,
  options: ModeAmplitudesOptions,
): Pick<ModeAmplitudes, "l" | "m" | "tolerance"> & { reference: ModeAmplitudes["peak"] } {
  requireOrbit(orbit);
  requireOptions("the mode's options", options, ["l", "m", "tolerance", "reference"]);
  const l = requireMultipole("l", options.l);
  const m = requireInteger("m", options.m, { min: -l, max: l });
  const tolerance = requireTolerance(options.tolerance);
  forecast(orbit, 1, { tolerance, lMax: l });
  const given = options.reference ?? { plus: 0, minus: 0 };
  const [plus, minus] = (["plus", "minus"] as const).map((side) =>
    requireNumber(`reference.${side}`, given[side], { min: 0 }),
  );
  return { l, m, tolerance, reference: { plus, minus } };
}

/**
 * The amplitudes $C^\pm_{lmn}$ of one mode, with their frequencies and their Teukolsky amplitudes. They are those of the
 * `harmonics` of {@link rwMode}, but solved for the waves at each boundary and not for the field at the particle.
 *
 * @throws InputError for an option out of range, or a mode that needs more harmonics than the limit.
 *
 * @example
 * ```ts
 * for (const { n, omega, plus, teukolsky } of modeAmplitudes(orbit, { l: 2, m: 2 }).harmonics) {
 *   console.log(n, omega, plus, teukolsky.up);
 * }
 * ```
 */
export function modeAmplitudes(orbit: BoundOrbit, options: ModeAmplitudesOptions): ModeAmplitudes {
  const { l, m, tolerance, reference } = amplitudeSettings(orbit, options);
  let peaks: Sides = [1, 1];
  for (let look = 0, known = orbit.e === 0; look < PILOT.looks && !known; look++) {
    const assumed = peaks;
    const pairs = solveWaves(orbit, l, m, assumed, PILOT.tolerance).map(({ sides }) => sides);
    peaks = peaksOf(pairs, UNDERFLOW);
    known = peaks.every((peak, side) => peak >= SIZE_KNOWN * assumed[side]);
  }
  const harmonics = [...solveWaves(orbit, l, m, peaks, tolerance / 2), ...staticWaves(orbit, l, m)]
    .sort((a, b) => a.n - b.n)
    .map((wave) => harmonicOf(orbit, l, m, wave));
  const moving = harmonics.filter(({ omega }) => omega !== 0).map(({ plus, minus }) => [plus, minus]);
  const found = peaksOf(moving, 0);
  const least = [reference.plus, reference.minus];
  const relative = ({ omega, plus, minus }: HarmonicAmplitudes): number[] =>
    [plus, minus].map(
      (each, side) => each.error / Math.max(each.error, least[side], omega === 0 ? abs(each) : found[side]),
    );
  const error = harmonics.reduce((most, harmonic) => Math.max(most, ...relative(harmonic)), 0);
  const underflows = moving.length > 0 && Math.min(...found) < UNDERFLOW / tolerance;
  const warning = explainMiss(error, tolerance, underflows ? "underflow in double precision" : ROUNDING);
  const [parity, peak] = [parityOf(l, m), { plus: found[0], minus: found[1] }];
  return { l, m, parity, harmonics, peak, error, tolerance, converged: warning === undefined, warning };
}
