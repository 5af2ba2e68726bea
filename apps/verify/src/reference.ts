import { createRequire } from "node:module";
import type { Direction, Flux, Parity, Side } from "@emri/rwz-ehs";
import type { KnownPoint } from "./force/measures.ts";

/** A complex number, as real and imaginary part. */
export type Pair = readonly [number, number];

/** Figures from another code. */
interface Credited {
  /** Who or what computed them, and how good they are. */
  readonly origin: string;
}

interface Elements {
  readonly p: number;
  readonly e: number;
}

interface Position {
  readonly t: number;
  readonly r: number;
}

/** Modes, each at a list of points. */
interface Modes<Point> extends Credited {
  readonly cases: readonly (Elements & {
    l: number;
    m: number;
    points: readonly Point[];
  })[];
}

/** Regge-Wheeler gauge quantities, with the sizes of Ψ and of the odd-parity metric at that radius. */
export interface FieldPoint extends Position {
  readonly side: Side;
  readonly particle: boolean;
  readonly psiScale: number;
  readonly scale?: number;
  readonly rw: Readonly<Record<string, Pair>>;
}

interface Radiation extends Credited {
  readonly fluxes: readonly (Elements & Flux & { lMax: number; complete: boolean })[];
  readonly waveform: Elements & Direction & { lMax: number; points: readonly Record<"u" | "plus" | "cross", number>[] };
}

/** Figures for each of some orbits. */
interface Orbits<Figures> extends Credited {
  readonly cases: readonly (Elements & Figures)[];
}

/** The packages' tests hold the one copy of each set of figures. The harness runs only in a checkout, and reads them there. */
function fixture<Shape>(owner: string, name: string): Shape {
  return createRequire(import.meta.url)(`../../../packages/${owner}/test/fixtures/${name}.json`);
}

/** Lorenz-gauge amplitudes on a circular orbit, from h1Lorenz. */
export const h1LorenzModes = (): Modes<Position & Record<"h8" | "h9" | "h10", Pair>> =>
  fixture("gauge-odd", "circular-h1lorenz");

/** Fields of one parity, from a direct solve in double-double arithmetic. */
export const directFields = (parity: Parity): Modes<FieldPoint> => fixture("rwz-ehs", `${parity}-fields`);

/** Lorenz-gauge amplitudes of even parity and of l = 0 and 1, with their derivatives, from a solve in extended precision. */
export const lorenzFields = (): Modes<Omit<FieldPoint, "psiScale" | "rw"> & Record<`${string}h${number}`, Pair>> =>
  fixture("gauge-even", "even-fields");

/** Fluxes and a waveform, from pybhpt. */
export const pybhpt = (): Radiation => fixture("rwz-ehs", "pybhpt");

/** The force over half an orbit, and the redshift, from a solve in extended precision. */
export const extendedForces = (): Orbits<{ U1: number; U1Error: number; points: readonly KnownPoint[] }> =>
  fixture("self-force", "self-force");

/** Published values of the redshift. */
export const publishedRedshifts = (): Orbits<{ U1: number; error?: number }> => fixture("self-force", "redshift");

/** The two parts of $F^r$, from a published fit. */
export const fittedForces = (): Orbits<Record<"chi" | "conservative" | "dissipative", number>> =>
  fixture("self-force", "force-fit");
