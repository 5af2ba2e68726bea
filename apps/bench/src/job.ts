import type { Timing } from "./measure/time-node.ts";

/** A measured figure beside its target. */
export interface Verdict {
  readonly measured: string;
  /** Undefined if the figure is only reported. */
  readonly target?: string;
  /** Undefined if it could not be judged. */
  readonly met?: boolean | undefined;
}

/** A line of the table. */
export interface Row extends Pick<Timing, "seconds" | "peakBytes"> {
  /** What was run, in Markdown. */
  readonly job: string;
  /** The difference from a tighter run, in the measure of the tolerance. */
  readonly error?: number;
  /** The tolerance, if it is not the usual one. */
  readonly tolerance?: number;
  readonly verdicts: readonly Verdict[];
}

/** What pybhpt made of the flux job. */
export interface Peer {
  readonly row: Row;
  /** To infinity and into the horizon together. */
  readonly energyFlux: number;
  readonly version: string;
}

/** What a job is given. */
export interface Context {
  /** How often to time a run, if the user has said so. */
  readonly repeats: number | undefined;
  /** pybhpt's run, if there was one. */
  readonly peer: Peer | undefined;
  /** Looks for a Python that can import pybhpt, unless the user has left that out. */
  findPython(): string | undefined;
}

/** Measurements that belong together. */
export interface Job {
  readonly id: string;
  readonly title: string;
  /** Whether it has a target that is relative to pybhpt's flux. */
  readonly usesPeer: boolean;
  measure(context: Context): Row[];
}
