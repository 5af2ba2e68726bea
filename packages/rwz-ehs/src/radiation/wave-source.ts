import type { BoundOrbit } from "@emri/geodesic";
import { type Amplitude, type Amplitudes, unitAmplitudes } from "../amplitudes.ts";
import { zerilliAmplitudes } from "../even/even-problem.ts";
import { masterIntegrand } from "../master-integrand.ts";
import { oddProblem } from "../odd/odd-problem.ts";
import { moncriefSource } from "../odd/odd-source.ts";
import { parityOf } from "../parity.ts";
import type { HarmonicSolver } from "../sum/harmonic-solver.ts";
import type { SourceProblem } from "../sum/problem.ts";
import { zerilliWaveIntegrand } from "./zerilli-wave-integrand.ts";

/**
 * The source of the one master function that a mode of either parity needs for its waves. To be `thorough`, odd parity
 * also takes Regge and Wheeler's, which is the time derivative of the first and so cancels less at high frequency.
 */
export function waveSource(orbit: BoundOrbit, l: number, m: number, thorough = false): SourceProblem {
  if (thorough && parityOf(l, m) === "odd") return oddProblem(orbit, l, m);
  return {
    orbit,
    m,
    system: { l, components: [{ spin: 2 }] },
    amplitudeCount: 1,
    integrand: (nodes) =>
      parityOf(l, m) === "even"
        ? zerilliWaveIntegrand(orbit, l, m, nodes)
        : masterIntegrand(nodes, [moncriefSource(orbit, l, m, nodes)]),
  };
}

/** The better of two values of $\Psi_\text{odd}$: its own, and $2i/\omega$ times that of Regge and Wheeler's function. */
function better(own: Amplitude, { re, im, error }: Amplitude, omega: number): Amplitude {
  const factor = 2 / omega;
  return factor * error < own.error ? { re: -factor * im, im: factor * re, error: factor * error } : own;
}

/** The solver's last harmonic of $r h_{lm} = \frac12\sqrt{(l+2)!/(l-2)!}\,(\Psi_\text{even} - i\Psi_\text{odd})$. */
export function waveAmplitudes(problem: SourceProblem, solver: HarmonicSolver): Amplitudes {
  const { l } = problem.system;
  const even = parityOf(l, problem.m) === "even";
  const unit = unitAmplitudes(problem, solver, 0);
  let { plus, minus } = even ? zerilliAmplitudes(l, solver.omega, unit) : unit;
  if (problem.amplitudeCount === 2) {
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
