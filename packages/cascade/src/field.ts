import type { Complex } from "@emri/math";

/** A side of the particle: `inner` towards the horizon, `outer` towards infinity. */
export type Side = "inner" | "outer";

/** A time and a radius. The radius is given as `r` or, to come closer to the horizon than `r` can, as `rStar`. */
export type Position = { readonly t: number; readonly r: number } | { readonly t: number; readonly rStar: number };

/** The points to sample: at each time, the radii in the order given and then, if asked for, both sides of the particle. */
export interface Grid {
  /** The times. */
  readonly t: ArrayLike<number>;
  /** The radii. Give at most one of `r` and `rStar`. */
  readonly r?: ArrayLike<number> | undefined;
  /** The radii as tortoise coordinates. */
  readonly rStar?: ArrayLike<number> | undefined;
  /**
   * Whether to add the inner and the outer limit at the particle.
   * @defaultValue false
   */
  readonly atParticle?: boolean | undefined;
}

/** Where a {@link Point} lies and how good it is. */
export interface PointInfo {
  /** The Schwarzschild time. */
  readonly t: number;
  /** The Schwarzschild radius. */
  readonly r: number;
  /** The tortoise coordinate. */
  readonly rStar: number;
  /** The side of the particle. A radius given exactly at the particle counts as `outer`. */
  readonly side: Side;
  /** Whether the point was asked for as a limit at the particle. */
  readonly particle: boolean;
  /** An estimate from above of the absolute error, for the quantities that the mode's documentation names. */
  readonly error: number;
  /** Whether `error` is within the mode's `tolerance` times its `scale`. */
  readonly converged: boolean;
}

/** The quantities `Name` at one point. */
export type Point<Name extends string> = PointInfo & { readonly [name in Name]: Complex };

/** Complex numbers, as two arrays of equal length. */
export interface ComplexArray {
  /** The real parts. */
  readonly re: Float64Array;
  /** The imaginary parts. */
  readonly im: Float64Array;
}

/** The quantities `Name` on a {@link Grid}, as plain data. Every array has one entry for each point, in the grid's order. */
export interface Samples<Name extends string> {
  /** The time of each point. */
  readonly t: Float64Array;
  /** The radius of each point. */
  readonly r: Float64Array;
  /** The tortoise coordinate of each point. */
  readonly rStar: Float64Array;
  /** 1 on the outer side of the particle, and 0 on the inner. */
  readonly outer: Uint8Array;
  /** 1 for a limit at the particle, and 0 elsewhere. */
  readonly particle: Uint8Array;
  /** The {@link PointInfo.error} of each point. */
  readonly error: Float64Array;
  /**
   * The largest error that meets the tolerance at each point, for a mode that grows with $r$. For any other it is absent,
   * and is the mode's `tolerance` times its `scale`.
   */
  readonly allowed?: Float64Array | undefined;
  /** The quantities, by name. */
  readonly values: { readonly [name in Name]: ComplexArray };
  /** Whether every point meets the tolerance. */
  readonly converged: boolean;
  /** If a point does not: by how much it misses, and why. */
  readonly warning: string | undefined;
}

/** Quantities `Name` of a solved mode, which can be evaluated at any time and radius. */
export interface Field<Name extends string> {
  /** The names of the quantities. A prefix `dr_` or `dt_` marks a partial derivative. */
  readonly names: readonly Name[];
  /** The quantities at one point. */
  at(position: Position): Point<Name>;
  /** The limits of the quantities from both sides of the particle at time `t`. */
  atParticle(t: number): { readonly inner: Point<Name>; readonly outer: Point<Name> };
  /** The quantities on a grid. The radial work is done once for each radius, however many times there are. */
  sample(grid: Grid): Samples<Name>;
}

/** Which mode to solve, and how well. */
export interface ModeOptions {
  /** The multipole, up to 100. It starts from 0 in Lorenz gauge, and from 2 in Regge-Wheeler gauge. */
  readonly l: number;
  /** The azimuthal number, with $|m| \le l$. */
  readonly m: number;
  /**
   * The error allowed, relative to the mode's `scale`; from 1e-15 to 0.1.
   * @defaultValue 1e-10
   */
  readonly tolerance?: number | undefined;
  /**
   * The first and last harmonic $n$ to sum. What this leaves out counts as error.
   * @defaultValue as many as the tolerance needs
   */
  readonly nRange?: readonly [number, number] | undefined;
  /**
   * Whether to split the source by smooth windows, which prevents the loss of up to $(r_{\max}/r_{\min})^l$ in precision.
   * `auto` does so where the tolerance needs it, and `off` gives the plain sums of Hopper and Evans.
   * @defaultValue "auto"
   */
  readonly windows?: "auto" | "off" | undefined;
}

/** What a solved mode knows about itself. */
export interface ModeInfo {
  /** The multipole. */
  readonly l: number;
  /** The azimuthal number. */
  readonly m: number;
  /** The error allowed, relative to `scale`. */
  readonly tolerance: number;
  /** The largest that the quantities which `error` bounds get at the particle during an orbit. */
  readonly scale: number;
  /** The first harmonic summed. */
  readonly nMin: number;
  /** The last harmonic summed. */
  readonly nMax: number;
  /** Whether the source was split by windows. */
  readonly windowed: boolean;
  /** Whether the tolerance is met at the particle round the first orbit. Each point also answers for itself. */
  readonly converged: boolean;
  /** If it is not: by how much it is missed, and why. */
  readonly warning: string | undefined;
}
