// For the other emri packages of the same version. Not part of the public interface.
export { BLS_NAMES, MP_NAMES, TO_MP } from "./bases.ts";
export { evenKind } from "./even-lorenz-mode.ts";
