import type { Complex } from "@emri/math";

/** The real or complex coefficients of a polynomial, from the constant term up: `[1, 0, -1]` is $1 - x^2$, `[]` is 0. */
export type Polynomial = readonly (number | Complex)[];

/** The equation $a(x)\,u'' + b(x)\,u' + c(x)\,u = 0$. Its singular points are the zeros of $a$. */
export interface SingleEquation {
  /** The coefficient of $u''$. */
  readonly a: Polynomial;
  /** The coefficient of $u'$. The default is 0. */
  readonly b?: Polynomial;
  /** The coefficient of $u$. The default is 0. */
  readonly c?: Polynomial;
}

/** Equation $i$ of a system, $a(x)\,u_i'' + \sum_j \left[ b_j(x)\,u_j' + c_j(x)\,u_j \right] = 0$. */
export interface CoupledEquation {
  /** The coefficient of $u_i''$. */
  readonly a: Polynomial;
  /** The coefficient of $u_j'$, for every function $j$. The default is 0 for all. */
  readonly b?: readonly Polynomial[];
  /** The coefficient of $u_j$, for every function $j$. The default is 0 for all. */
  readonly c?: readonly Polynomial[];
}

/** One equation, or a system with one equation for each of up to 64 functions. Degrees go up to 256. */
export type LinearEquation = SingleEquation | readonly CoupledEquation[];

/** A solution at one point. The arrays have an entry for each function, so a single equation has arrays of one. */
export interface LinearState {
  /** The point. */
  readonly x: number;
  /** $u_i(x)$. */
  readonly value: readonly Complex[];
  /** $u_i'(x)$. */
  readonly derivative: readonly Complex[];
}

/** Estimates from above of the absolute errors of a {@link LinearState}. */
export interface StateError {
  /** The error of each value. */
  readonly value: readonly number[];
  /** The error of each derivative. */
  readonly derivative: readonly number[];
}

/** A state summed from a series about a singular point. It serves as the `start` of a {@link LinearProblem}. */
export interface SeriesStart extends LinearState {
  /** The errors from truncation and rounding. */
  readonly error: StateError;
}
