// For the other emri packages of the same version. Not part of the public interface.
export { unitAmplitudes } from "./amplitudes.ts";
export { fluxPlan } from "./flux/fluxes.ts";
export { type MasterSource, masterIntegrand, pairSource } from "./master-integrand.ts";
export {
  moncriefSource,
  oddConstants,
  reggeWheelerSource,
  weightedSource,
} from "./odd/odd-source.ts";
export { requireOddParity } from "./parity.ts";
export { RadialMarch } from "./radial/radial-march.ts";
export { RadialReader } from "./radial/radial-reader.ts";
export type { RadialSystem } from "./radial/radial-system.ts";
export { squareAt } from "./radial/radial-track.ts";
export { wronskian } from "./radial/wronskian.ts";
export type { Plan } from "./radiation/plan.ts";
export { type Shell, type ShellTask, solveShell } from "./radiation/solve-shell.ts";
export { createField } from "./sum/create-field.ts";
export { type ModeSettings, modeSettings } from "./sum/mode-settings.ts";
export { TORTOISE } from "./sum/points.ts";
export type { Integrand, ModeProblem, NodeValues, SolvedHarmonic, Term, View } from "./sum/problem.ts";
export { requireFeasible } from "./sum/require-feasible.ts";
export { solveMode } from "./sum/solve-mode.ts";
export { spectrumShape } from "./sum/tail.ts";
export { waveformPlan } from "./waveform/waveform.ts";
