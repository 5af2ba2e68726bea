import { type Complex, complex, divide, multiply, subtract } from "@emri/math";
import { dropRounding, magnitude } from "./polynomial.ts";

/**
 * Gaussian elimination with partial pivoting for a small complex matrix $M$, given by rows. Returns a function that
 * solves $M v = b$. If $M$ is singular to rounding, the free unknowns are 0 and the equations left over are ignored.
 */
export function factorise(matrix: readonly (readonly Complex[])[]): (b: readonly Complex[]) => Complex[] {
  const size = matrix.length;
  const rows = matrix.map((row) => row.slice());
  const order = matrix.map((_, i) => i);
  /** The column of each pivot. Below a pivot, `rows` holds the multipliers. */
  const columns: number[] = [];
  for (let column = 0; column < size; column++) {
    const top = columns.length;
    let best = top;
    for (let i = top + 1; i < size; i++) if (magnitude(rows[i][column]) > magnitude(rows[best][column])) best = i;
    if (magnitude(rows[best][column]) === 0) continue;
    [rows[top], rows[best]] = [rows[best], rows[top]];
    [order[top], order[best]] = [order[best], order[top]];
    columns.push(column);
    for (let i = top + 1; i < size; i++) {
      const factor = divide(rows[i][column], rows[top][column]);
      rows[i][column] = factor;
      for (let j = column + 1; j < size; j++) {
        rows[i][j] = dropRounding(subtract(rows[i][j], multiply(factor, rows[top][j])), magnitude(rows[i][j]));
      }
    }
  }
  return (b) => {
    const reduced = order.map((i) => b[i]);
    for (let i = 1; i < columns.length; i++) {
      for (let j = 0; j < i; j++) reduced[i] = subtract(reduced[i], multiply(rows[i][columns[j]], reduced[j]));
    }
    const solution = b.map(() => complex(0));
    for (let i = columns.length - 1; i >= 0; i--) {
      let rest = reduced[i];
      for (let j = columns[i] + 1; j < size; j++) rest = subtract(rest, multiply(rows[i][j], solution[j]));
      solution[columns[i]] = divide(rest, rows[i][columns[i]]);
    }
    return solution;
  };
}
