export type { DirectEvenBlsName, DirectEvenName, DirectOddBlsName, DirectOddName, WithDerivatives } from "./bases.ts";
export { type DirectMode, directMode } from "./direct-mode.ts";
