// For the other emri packages of the same version. Not part of the public interface.

export { DIPOLE_KIND } from "./dipole.ts";
export { LORENZ_KIND } from "./lorenz-kind.ts";
export { requireAffordable } from "./particular/particular-problem.ts";
export {
  type ParticularProfiles,
  particularSolutions,
} from "./particular/particular-solutions.ts";
