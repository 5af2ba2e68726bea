import type { BoundOrbit } from "@emri/geodesic";
import { type Amplitude, type Amplitudes, unitAmplitudes } from "../amplitudes.ts";
import { zerilliAmplitudes } from "../even/even-problem.ts";
import { masterIntegrand } from "../master-integrand.ts";
import { moncriefSource } from "../odd/odd-source.ts";
import { parityOf } from "../parity.ts";
import type { HarmonicSolver } from "../sum/harmonic-solver.ts";
import type { SourceProblem } from "../sum/problem.ts";
import { zerilliWaveIntegrand } from "./zerilli-wave-integrand.ts";

/** The source of the one master function that a mode of either parity needs for its waves. */
export function waveSource(orbit: BoundOrbit, l: number, m: number): SourceProblem {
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

/** The solver's last harmonic of $r h_{lm} = \frac12\sqrt{(l+2)!/(l-2)!}\,(\Psi_\text{even} - i\Psi_\text{odd})$. */
export function waveAmplitudes(problem: SourceProblem, solver: HarmonicSolver): Amplitudes {
  const { l } = problem.system;
  const even = parityOf(l, problem.m) === "even";
  const unit = unitAmplitudes(problem, solver, 0);
  const { plus, minus } = even ? zerilliAmplitudes(l, solver.omega, unit) : unit;
  const factor = Math.sqrt((l - 1) * l * (l + 1) * (l + 2)) / 2;
  const wave = ({ re, im, error }: Amplitude): Amplitude => ({
    re: factor * (even ? re : im),
    im: factor * (even ? im : -re),
    error: factor * error,
  });
  return { plus: wave(plus), minus: wave(minus) };
}
