import { type FieldEquations, type InverseSeries, product } from "./field-equations.ts";

/** The equations are multiplied by this power of $r$, which makes their coefficients polynomials of this degree. */
export const DEGREE = 5;

/** A term of equation `row`: $\omega^\text{omegaPower}$ times a polynomial in $x = r - 2$ times a derivative. */
export interface Term {
  readonly row: number;
  /** The amplitude that is differentiated. */
  readonly column: number;
  /** The order of the derivative, from 0 to 2. */
  readonly order: number;
  /** From 0 to 2. A term with the first power comes from $\partial_t$, and has a factor $i$ as well. */
  readonly omegaPower: number;
  /** Integers, and so exact. */
  readonly polynomial: readonly number[];
}

/** Field equations as sums of terms that vanish. */
export interface RadialSystem extends FieldEquations {
  /** The number of amplitudes. */
  readonly size: number;
  readonly terms: readonly Term[];
}

function inHeight(series: InverseSeries): number[] {
  const parts = series.map((c, k) => product(c, ...new Array<number[]>(DEGREE - k).fill([2, 1])));
  return parts[0].map((_, power) => parts.reduce((sum, part) => sum + (part[power] ?? 0), 0));
}

/** Writes out $r^5 (\Box h - \text{right-hand side}) = 0$ for a time dependence $e^{-i\omega t}$. */
export function radialSystem(equations: FieldEquations): RadialSystem {
  const { l, names, sides } = equations;
  const f = [1, -2];
  const terms = sides.flatMap((side, row) => {
    const term = (column: number, order: number, omegaPower: number, series: InverseSeries): Term => ({
      row,
      column,
      order,
      omegaPower,
      polynomial: inHeight(series),
    });
    const coupled = Object.entries(side).map(([key, series]) => {
      const column = names.indexOf(key.replace(/^d[rt]_/, ""));
      if (key.startsWith("dt_")) return term(column, 0, 1, product(2, [0, 0, 1], series));
      return term(column, key.startsWith("dr_") ? 1 : 0, 0, product(-2, [0, 0, 1], series));
    });
    return [
      term(row, 2, 0, product(1, f, f)),
      term(row, 1, 0, product(2, f, [0, 0, 1])),
      term(row, 0, 2, [1]),
      term(row, 0, 0, product(-1, f, [0, 0, l * (l + 1), 2])),
      ...coupled.filter(({ column }) => column >= 0),
    ];
  });
  return { ...equations, size: names.length, terms };
}

/** About the fastest that a solution turns or grows at $x$, per unit $x$. */
export function localRate({ l }: RadialSystem, omega: number, x: number): number {
  return (Math.abs(omega) * (x + 2)) / x + (l + 2) / Math.sqrt(x * (x + 2));
}

/** The weights that make the values, and then the slopes, of like size at $x$. */
export function stateWeights(system: RadialSystem, omega: number, x: number): number[] {
  const length = 1 / Math.max(localRate(system, omega, x), 1 / x);
  return [...system.weights, ...system.weights.map((weight) => weight * length)];
}
