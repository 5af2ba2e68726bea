import { type Complex, complex, InputError } from "@emri/math";
import { requireNumber, requireOptions } from "@emri/math/internal";
import type { LinearEquation } from "./linear-types.ts";
import { magnitude } from "./polynomial.ts";
import { requireList } from "./require-list.ts";

const MAX_FUNCTIONS = 64;
const MAX_DEGREE = 256;

/** How function `column` enters equation `row`. */
export interface Coupling {
  readonly row: number;
  readonly column: number;
  /** The coefficients of the function and of its first and second derivatives. A zero polynomial is empty. */
  readonly byOrder: readonly (readonly Complex[])[];
}

/** Checked equations, in one form whether there is one or several. */
export interface LinearSystem {
  /** The number of functions. */
  readonly size: number;
  /** The couplings that are not zero. The first `size` of them are the diagonal, in order. */
  readonly couplings: readonly Coupling[];
}

/** Returns a finite real or complex number as a complex one, and throws an InputError for anything else. */
export function requireComplex(name: string, value: unknown): Complex {
  if (typeof value !== "object" || value === null || Array.isArray(value)) return complex(requireNumber(name, value));
  const { re, im } = value as Complex;
  return complex(requireNumber(`${name}.re`, re), requireNumber(`${name}.im`, im));
}

function requirePolynomial(name: string, value: unknown): Complex[] {
  const polynomial = requireList(name, value, { max: MAX_DEGREE + 1 }, requireComplex);
  return polynomial.slice(0, polynomial.findLastIndex((coefficient) => magnitude(coefficient) > 0) + 1);
}

/** Checks the equations that a caller gave. */
export function linearSystem(equation: LinearEquation): LinearSystem {
  const coupled = Array.isArray(equation);
  const size = coupled ? equation.length : 1;

  function readCoefficients(name: string, value: unknown): Complex[][] {
    if (value === undefined) return Array.from({ length: size }, () => []);
    return coupled ? requireList(name, value, size, requirePolynomial) : [requirePolynomial(name, value)];
  }

  function readRow(name: string, row: unknown): { a: Complex[]; b: Complex[][]; c: Complex[][] } {
    requireOptions(name, row, ["a", "b", "c"]);
    const given = row as Record<string, unknown>;
    const a = requirePolynomial(`${name}.a`, given.a);
    if (a.length === 0) throw new InputError(`${name}.a must not be zero: the equation must be of second order`);
    return { a, b: readCoefficients(`${name}.b`, given.b), c: readCoefficients(`${name}.c`, given.c) };
  }

  const rows = coupled
    ? requireList("equation", equation, { min: 1, max: MAX_FUNCTIONS }, readRow)
    : [readRow("equation", equation)];
  const couplings: Coupling[] = rows.map(({ a, b, c }, row) => ({ row, column: row, byOrder: [c[row], b[row], a] }));
  rows.forEach(({ b, c }, row) => {
    for (let column = 0; column < size; column++) {
      if (column === row || b[column].length + c[column].length === 0) continue;
      couplings.push({ row, column, byOrder: [c[column], b[column], []] });
    }
  });
  return { size, couplings };
}
