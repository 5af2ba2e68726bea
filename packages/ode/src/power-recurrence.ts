import { add, type Complex, complex, InputError, multiply, scale, subtract } from "@emri/math";
import { factorise } from "./factorise.ts";
import type { LinearSystem } from "./linear-system.ts";
import { dropRounding, magnitude } from "./polynomial.ts";

/** A residual this small, relative to the terms that cancel in it, counts as zero. */
const RESIDUAL = 1e-13;

/** One term $v_k z^k$ of a series, or $v_k z^{-k}$, for every function. */
export interface PowerTerm {
  /** The power of $z$ in the solution, $\rho \pm k$. */
  readonly power: Complex;
  readonly value: readonly Complex[];
  /** A running bound on the rounding error of each value. */
  readonly error: readonly number[];
}

/** A monomial of the equations, by which term `k - lag` of function `column` enters equation `row` at order `k`. */
interface Monomial {
  readonly row: number;
  readonly column: number;
  readonly order: number;
  readonly lag: number;
  readonly coefficient: Complex;
}

/** What the derivative of this order brings down from $z^s$. */
function fallingPower(s: Complex, order: number): Complex {
  return order === 0 ? complex(1) : order === 1 ? s : multiply(s, complex(s.re - 1, s.im));
}

/**
 * The recurrence for a solution $z^\rho \sum_k v_k z^{\pm k}$. The equations take $z^s$ to $\sum_d M_d(s)\, z^{s+d}$
 * with matrices $M_d$. In each equation the extreme $d$ leads, and fixes $v_k$ from the earlier terms.
 */
export class PowerRecurrence {
  /** The greatest lag, and at least 1. */
  readonly depth: number;
  /** Whether the second derivative is among the leading terms of every equation, as at a regular singular point. */
  readonly regular: boolean;
  private readonly size: number;
  private readonly direction: 1 | -1;
  private readonly leading: Monomial[];
  private readonly trailing: Monomial[];

  /** `direction` is 1 for ascending powers and -1 for descending ones. The terms are those at this `z`. */
  constructor({ size, couplings }: LinearSystem, direction: 1 | -1, z: number) {
    const found: Monomial[] = [];
    const lead = new Array<number>(size).fill(Infinity);
    for (const { row, column, byOrder } of couplings) {
      byOrder.forEach((polynomial, order) => {
        polynomial.forEach((coefficient, power) => {
          if (magnitude(coefficient) === 0) return;
          const lag = direction * (power - order);
          lead[row] = Math.min(lead[row], lag);
          found.push({ row, column, order, lag, coefficient });
        });
      });
    }
    const monomials = found.map(({ row, column, order, lag: offset, coefficient }) => {
      const lag = offset - lead[row];
      return { row, column, order, lag, coefficient: scale(coefficient, z ** (direction * lag)) };
    });
    this.size = size;
    this.direction = direction;
    this.leading = monomials.filter(({ lag }) => lag === 0);
    this.trailing = monomials.filter(({ lag }) => lag > 0);
    this.depth = monomials.reduce((depth, { lag }) => Math.max(depth, lag), 1);
    this.regular = this.leading.filter(({ order }) => order === 2).length === size;
  }

  /** Whether the first term obeys the indicial equation, $M(\rho)\,v_0 = 0$. */
  admits({ power, value }: PowerTerm): boolean {
    const zeros = new Array<number>(this.size).fill(0);
    return this.balances(
      power,
      value,
      zeros.map(() => complex(0)),
      zeros,
    );
  }

  /** The term that follows `terms`. Where the leading matrix is singular, what it leaves free is 0. */
  next(terms: readonly PowerTerm[]): PowerTerm {
    const k = terms.length;
    const power = add(terms[0].power, complex(this.direction * k));
    const drive = terms[0].value.map(() => complex(0));
    const driveError = drive.map(() => 0);
    for (const { row, column, order, lag, coefficient } of this.trailing) {
      if (lag > k) continue;
      const { power: s, value, error } = terms[k - lag];
      const weight = multiply(coefficient, fallingPower(s, order));
      drive[row] = subtract(drive[row], multiply(weight, value[column]));
      driveError[row] +=
        Math.sqrt(weight.re ** 2 + weight.im ** 2) * (error[column] + Number.EPSILON * magnitude(value[column]));
    }

    const matrix = drive.map(() => drive.map(() => complex(0)));
    const sizes = drive.map(() => drive.map(() => 0));
    for (const { row, column, order, coefficient } of this.leading) {
      const weight = multiply(coefficient, fallingPower(power, order));
      sizes[row][column] += magnitude(weight);
      matrix[row][column] = dropRounding(add(matrix[row][column], weight), sizes[row][column]);
    }
    const solve = factorise(matrix);
    const value = solve(drive);
    if (value.every((v) => magnitude(v) < Infinity) && !this.balances(power, value, drive, driveError)) {
      throw new InputError(`this solution has a logarithm from term ${k} on, which the series does not cover`);
    }

    const error = drive.map(() => 0);
    sizes.forEach((entries, row) => {
      const residual = entries.reduce(
        (sum, size, j) => sum + Number.EPSILON * size * magnitude(value[j]),
        driveError[row],
      );
      solve(drive.map((_, i) => complex(i === row ? residual : 0))).forEach(({ re, im }, i) => {
        error[i] += Math.hypot(re, im);
      });
    });
    return { power, value, error };
  }

  /** Whether $M(s)\,v$ equals `drive`, allowing for its error and for the rounding of $s$. */
  private balances(s: Complex, v: readonly Complex[], drive: readonly Complex[], error: readonly number[]): boolean {
    const residual = drive.slice();
    const allowed = error.map((entry) => 8 * entry + 1e-300);
    for (const { row, column, order, coefficient } of this.leading) {
      const product = multiply(coefficient, v[column]);
      residual[row] = subtract(residual[row], multiply(product, fallingPower(s, order)));
      allowed[row] +=
        RESIDUAL * magnitude(product) * (order === 0 ? 1 : magnitude(s)) * (order === 2 ? magnitude(s) + 1 : 1);
    }
    return residual.every((entry, row) => magnitude(entry) <= allowed[row]);
  }
}
