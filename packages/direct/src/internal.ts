// For the other emri packages of the same version. Not part of the public interface.
export { requireDirect } from "./require-direct.ts";
