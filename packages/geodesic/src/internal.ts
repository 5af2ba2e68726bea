// For the other emri packages of the same version. Not part of the public interface.
export { requireOrbit } from "./bound-orbit.ts";
export { BRANCHES } from "./from-frequencies.ts";
export { type HalfOrbitNodes, halfOrbitNodes } from "./half-orbit-nodes.ts";
export { earlyTime, fromPeriapsis, hasPhases, roundedSpan, withPhases } from "./initial-phases.ts";
export { type PeriodicState, periodicState } from "./periodic-state.ts";
export { heightFromTortoise, tortoiseFromHeight } from "./tortoise.ts";
