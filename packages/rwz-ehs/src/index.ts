export type {
  Amplitude,
  Amplitudes,
  ComplexArray,
  Field,
  Grid,
  ModeInfo,
  ModeOptions,
  Point,
  PointInfo,
  Position,
  Samples,
  Side,
} from "@emri/cascade";
export {
  type Bounded,
  type HarmonicAmplitudes,
  type ModeAmplitudes,
  type ModeAmplitudesOptions,
  modeAmplitudes,
} from "./amplitudes/mode-amplitudes.ts";
export { type EvenJumps, evenJumps } from "./even/even-jumps.ts";
export type { EvenDerivativeName, EvenName } from "./even/even-kind.ts";
export type { Evolution } from "./flux/evolution.ts";
export { type Fluxes, fluxes } from "./flux/fluxes.ts";
export { type ModeFluxOptions, modeFlux, type SolvedModeFlux } from "./flux/mode-flux.ts";
export type { Flux, FluxPair, HarmonicFlux, ModeFlux } from "./flux/mode-fluxes.ts";
export type { Jumps } from "./jumps.ts";
export type { MasterName } from "./master.ts";
export type { ModeAtTime } from "./mode-at-time.ts";
export { type OddJumps, oddJumps } from "./odd/odd-jumps.ts";
export type { OddDerivativeName, OddName } from "./odd/odd-kind.ts";
export { type OddSource, oddSource } from "./odd/odd-source.ts";
export type { Parity } from "./parity.ts";
export {
  type RadialOptions,
  type RadialSolutions,
  type RadialValue,
  type Radius,
  radialSolutions,
} from "./radial-solutions.ts";
export type { RadiationOptions, RadiationProgress } from "./radiation/radiation-settings.ts";
export {
  type EvenMode,
  type Harmonic,
  type MetricField,
  type OddHarmonic,
  type OddMode,
  type RwMode,
  type RwOptions,
  rwMode,
} from "./rw-mode.ts";
export { type PhysicalSystem, type PhysicalUnits, physicalUnits } from "./waveform/physical-units.ts";
export type { Direction, Strain, StrainSamples } from "./waveform/strain.ts";
export { type Waveform, waveform } from "./waveform/waveform.ts";
export type { WaveformHarmonic, WaveformMode } from "./waveform/waveform-mode.ts";
