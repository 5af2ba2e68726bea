export type { EvenBlsName, EvenLorenzName, WithDerivatives } from "./bases.ts";
export { evenLorenzJumps } from "./even-lorenz-jumps.ts";
export { type EvenLorenzHarmonic, type EvenLorenzMode, evenLorenzMode } from "./even-lorenz-mode.ts";
export type { EvenGeneratorName } from "./even-map.ts";
