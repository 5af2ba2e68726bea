export type { BlsName } from "./bls-basis.ts";
export type { LorenzHarmonic } from "./lorenz-harmonic.ts";
export { lorenzJumps } from "./lorenz-jumps.ts";
export type { GeneratorName, LorenzName } from "./lorenz-map.ts";
export { type LorenzMode, type LorenzOptions, lorenzMode, type Method } from "./lorenz-mode.ts";
