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
export type { Formulas } from "./formula/sheet.ts";
export type { Equation, Equations, Kind, ModeMap, Source, StaticPart } from "./kind.ts";
export { type Conversion, convert } from "./map/convert.ts";
export { type HarmonicOf, type SolvedMode, solveMode } from "./sum/solve-mode.ts";
