// For the other emri packages of the same version. Not part of the public interface.
export { amplitudeSettings } from "./amplitudes/mode-amplitudes.ts";
export { EVEN_SOURCE, ZERILLI_JUMPS } from "./even/zerilli-jumps.ts";
export { fluxPlan } from "./flux/fluxes.ts";
export { requireModeAtTime } from "./mode-at-time.ts";
export { ODD_JUMPS, ODD_METRIC } from "./odd/odd-kind.ts";
export { requireOddParity, requireParity } from "./parity.ts";
export type { Plan } from "./radiation/plan.ts";
export { type Shell, type ShellTask, solveShell } from "./radiation/solve-shell.ts";
export { waveformPlan } from "./waveform/waveform.ts";
