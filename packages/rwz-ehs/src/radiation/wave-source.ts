import type { Amplitude, Amplitudes, Source } from "@emri/cascade";
import { type HarmonicSolver, type Problem, pose, unitAmplitudes } from "@emri/cascade/internal";
import type { BoundOrbit } from "@emri/geodesic";
import { EVEN_KIND, zerilliAmplitudes } from "../even/even-kind.ts";
import { FAST_ZERILLI_JUMPS } from "../even/zerilli-jumps.ts";
import { ODD_JUMPS, ODD_KIND } from "../odd/odd-kind.ts";
import { type Parity, parityOf } from "../parity.ts";

/** The one master function that each parity needs for its waves. */
const SOURCES: Record<Parity, Source> = {
  odd: { equations: { Ψ_o: { spin: 2 } }, jumps: ODD_JUMPS },
  // The fast jumps divide by ω, and so lose digits below about this frequency.
  even: { ...EVEN_KIND, fast: { jumps: FAST_ZERILLI_JUMPS, above: (orbit, l) => 3 * l * orbit.omegaPhi } },
};

/** To be `thorough`, odd parity also takes Regge and Wheeler's function, which cancels less at high frequency. */
export function waveSource(orbit: BoundOrbit, l: number, m: number, thorough = false): Problem {
  const parity = parityOf(l, m);
  return pose(thorough && parity === "odd" ? ODD_KIND : SOURCES[parity], orbit, l, m);
}

/** The better of two values of $\Psi_\text{odd}$: its own, and $2i/\omega$ times that of Regge and Wheeler's function. */
function better(own: Amplitude, { re, im, error }: Amplitude, omega: number): Amplitude {
  const factor = 2 / omega;
  return factor * error < own.error ? { re: -factor * im, im: factor * re, error: factor * error } : own;
}

/** The solver's last harmonic of $r h_{lm} = \frac12\sqrt{(l+2)!/(l-2)!}\,(\Psi_\text{even} - i\Psi_\text{odd})$. */
export function waveAmplitudes(problem: Problem, solver: HarmonicSolver): Amplitudes {
  const { l } = problem.system;
  const even = parityOf(l, problem.m) === "even";
  const unit = unitAmplitudes(problem, solver, 0);
  let { plus, minus } = even ? zerilliAmplitudes(l, solver.omega, unit) : unit;
  if (problem.system.functions.length === 2) {
    const other = unitAmplitudes(problem, solver, 1);
    [plus, minus] = [better(plus, other.plus, solver.omega), better(minus, other.minus, solver.omega)];
  }
  const factor = Math.sqrt((l - 1) * l * (l + 1) * (l + 2)) / 2;
  const wave = ({ re, im, error }: Amplitude): Amplitude => ({
    re: factor * (even ? re : im),
    im: factor * (even ? im : -re),
    error: factor * error,
  });
  return { plus: wave(plus), minus: wave(minus) };
}
