export { boundOrbit } from "./bound-orbit.ts";
export { separatrix } from "./separatrix.ts";
export { radiusFromTortoise, tortoise } from "./tortoise.ts";
export type { BoundOrbit, OrbitConstants, OrbitParameters, OrbitState } from "./types.ts";
