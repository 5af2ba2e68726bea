/**
 * The force and the redshift on several threads, for Node: `import { selfForce } from "@emri/self-force/node"`.
 *
 * @module node
 */
export type { ThreadOptions } from "./run-on-threads.ts";
export { redshift, selfForce } from "./sums.ts";
