import type { ComplexArray, ModeInfo } from "@emri/rwz-ehs";
import type { Settings } from "../settings.ts";

/** The gauges, by their keys in a {@link Frame}. */
export const GAUGES = ["rw", "lorenz"] as const;

/** Regge-Wheeler or Lorenz gauge. */
export type Gauge = (typeof GAUGES)[number];

/** What the page asks of the worker: a mode, and the frame that it wants first. */
export interface Request {
  readonly settings: Settings;
  readonly first: number;
}

/** A mode in one gauge, at the points of a frame. */
export interface Slice {
  readonly values: Readonly<Record<string, ComplexArray>>;
  readonly error: Float64Array;
}

/** Both gauges at one time. */
export interface Frame extends Readonly<Record<Gauge, Slice>> {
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
  readonly summaries: Readonly<Record<Gauge, Summary>>;
}

/** What the worker sends. */
export type Reply = Batch | { readonly failure: string };
