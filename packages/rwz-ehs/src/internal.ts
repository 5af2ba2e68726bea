// For the other emri packages of the same version. Not part of the public interface.
export { unitAmplitudes } from "./amplitudes.ts";
export { pairSource } from "./master-integrand.ts";
export { moncriefSource, oddConstants, requireOddParity, weightedSource } from "./odd-source.ts";
export type { RadialSystem } from "./radial/radial-system.ts";
export { wronskian } from "./radial/wronskian.ts";
export { createField } from "./sum/create-field.ts";
export { modeSettings } from "./sum/mode-settings.ts";
export type { Integrand, ModeProblem, NodeValues, SolvedHarmonic, Term, View } from "./sum/problem.ts";
export { type SolvedMode, solveMode } from "./sum/solve-mode.ts";
