export type { Amplitude, Amplitudes } from "./amplitudes.ts";
export type {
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
} from "./field.ts";
export { type Jumps, type OddJumps, oddJumps } from "./odd-jumps.ts";
export type { MasterName, OddName } from "./odd-problem.ts";
export { type ModeAtTime, type OddSource, oddSource } from "./odd-source.ts";
export {
  type RadialOptions,
  type RadialSolutions,
  type RadialValue,
  type Radius,
  radialSolutions,
} from "./radial-solutions.ts";
export { type Harmonic, type OddHarmonic, type OddMode, rwMode } from "./rw-mode.ts";
