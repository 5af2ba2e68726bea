export type { BlsName } from "./bls-basis.ts";
export type { GeneratorName } from "./generator-view.ts";
export type { LorenzHarmonic } from "./lorenz-harmonic.ts";
export { lorenzJumps } from "./lorenz-jumps.ts";
export { type LorenzMode, type LorenzOptions, lorenzMode, type Method } from "./lorenz-mode.ts";
export type { LorenzName } from "./lorenz-view.ts";
