import type { BoundOrbit } from "@emri/geodesic";
import type { SelfForce } from "../force-types.ts";
import { type Redshift, redshiftPlan } from "../redshift.ts";
import { selfForcePlan } from "../self-force.ts";
import { runOnThreads, type ThreadOptions } from "./run-on-threads.ts";

/**
 * The self-force, with its modes solved on worker threads. It has the same bits as the plain `selfForce`, and rejects
 * where that throws. The workers have stopped when the promise settles.
 */
export function selfForce(orbit: BoundOrbit, options: ThreadOptions = {}): Promise<SelfForce> {
  return runOnThreads(orbit, selfForcePlan, options);
}

/**
 * The redshift, with its modes solved on worker threads. It has the same bits as the plain `redshift`, and rejects where
 * that throws. The workers have stopped when the promise settles.
 */
export function redshift(orbit: BoundOrbit, options: ThreadOptions = {}): Promise<Redshift> {
  return runOnThreads(orbit, redshiftPlan, options);
}
