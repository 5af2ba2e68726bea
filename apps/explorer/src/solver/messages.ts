import type { ComplexArray, ModeInfo } from "@emri/rwz-ehs";
import type { ForcePoint, SelfForce, SumProgress } from "@emri/self-force";
import type { Settings } from "../settings.ts";

/** The gauges, by their keys in a {@link Frame}. */
export const GAUGES = ["rw", "lorenz"] as const;

/** Regge-Wheeler or Lorenz gauge. */
export type Gauge = (typeof GAUGES)[number];

/** Something for each gauge. There is no Regge-Wheeler gauge for l < 2. */
export interface ByGauge<Value> {
  readonly rw: Value | undefined;
  readonly lorenz: Value;
}

/** The gauges that are there, each with its value. */
export function inGauges<Value>(values: ByGauge<Value>): [Gauge, Value][] {
  return GAUGES.flatMap((gauge): [Gauge, Value][] => (values[gauge] === undefined ? [] : [[gauge, values[gauge]]]));
}

/** What the page asks of the worker: a mode, and the frame that it wants first. */
export interface Request {
  readonly settings: Settings;
  readonly first: number;
}

/** A mode in one gauge, at the points of a frame. */
export interface Slice {
  readonly values: Readonly<Record<string, ComplexArray>>;
  readonly error: Float64Array;
  /** The largest error that meets the tolerance. For the monopole it grows with r. */
  readonly allowed: Float64Array;
}

/** The gauges at one time. */
export interface Frame extends ByGauge<Slice> {
  readonly index: number;
  readonly t: number;
  readonly r: Float64Array;
  readonly rStar: Float64Array;
  /** 1 on the outer side of the particle, and 0 on the inner. */
  readonly outer: Uint8Array;
}

/** How a mode was summed. Its `warning` covers the points sent so far. */
export type Summary = Pick<ModeInfo, "scale" | "nMin" | "nMax" | "warning">;

/** Some more frames. */
export interface Batch {
  readonly frames: readonly Frame[];
  readonly summaries: ByGauge<Summary>;
}

/** The orbit whose self-force is wanted, and the error allowed relative to the peak of $|F^r|$. */
export type ForceSettings = Pick<Settings, "p" | "e" | "tolerance">;

/** The self-force through one radial period. */
export interface Force extends Pick<SelfForce, "average" | "averageError" | "lMax" | "peak" | "error" | "warning"> {
  readonly settings: ForceSettings;
  readonly points: readonly ForcePoint[];
}

/** The jobs of a worker: what the page sends, and what comes back. */
export interface Jobs {
  readonly mode: { readonly request: Request; readonly reply: Batch };
  readonly force: { readonly request: ForceSettings; readonly reply: SumProgress | Force };
}

/** What the worker sends. */
export type Reply<Job extends keyof Jobs> = Jobs[Job]["reply"] | { readonly failure: string };
