// For the other emri packages of the same version. Not part of the public interface.

export { requireAffordable } from "./particular/particular-problem.ts";
export {
  type ParticularProfiles,
  particularSolutions,
} from "./particular/particular-solutions.ts";
