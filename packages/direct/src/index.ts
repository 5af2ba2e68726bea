export type { DirectEvenBlsName, DirectEvenName, DirectOddBlsName, DirectOddName } from "./bases.ts";
export { type DirectMode, directMode } from "./direct-mode.ts";
