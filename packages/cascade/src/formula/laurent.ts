import { InputError } from "@emri/math";
import type { Inputs, Program } from "./tape.ts";

/** The first terms of a function for large r: the sum of `coefficients[k]` $r^{\text{degree} - k}$. */
export interface Laurent {
  readonly degree: number;
  readonly coefficients: readonly number[];
}

/** The wanted values of a program as series in $1/r$, each of `length` terms. */
export function laurentSeries({ steps, inputs, results }: Program, constants: Inputs, length: number): Laurent[] {
  const series = (degree: number, term: (k: number, earlier: number[]) => number): Laurent => {
    const coefficients: number[] = [];
    for (let k = 0; k < length; k++) coefficients.push(term(k, coefficients));
    return { degree, coefficients };
  };
  const convolve = (a: readonly number[], b: readonly number[], k: number): number => {
    let sum = 0;
    for (let j = Math.min(k, a.length - 1); j >= 0; j--) sum += a[j] * b[k - j];
    return sum;
  };
  const values: Laurent[] = [];
  for (const { op, a, b } of steps) {
    const name = op === "input" ? inputs[a] : "";
    const [x, y] = [values[a], values[b]];
    if (name === "r" || name === "x") values.push(series(1, (k) => [1, name === "x" ? -2 : 0][k] ?? 0));
    else if (op === "input" || op === "number")
      values.push(series(0, (k) => (k > 0 ? 0 : Number(constants[name] ?? a))));
    else if (op === "*") values.push(series(x.degree + y.degree, (k) => convolve(x.coefficients, y.coefficients, k)));
    else if (op === "+") {
      const degree = Math.max(x.degree, y.degree);
      const term = (z: Laurent, k: number): number => z.coefficients[k - degree + z.degree] ?? 0;
      values.push(series(degree, (k) => term(x, k) + term(y, k)));
    } else if (op === "/" && y.coefficients[0] !== 0) {
      const [top, bottom] = [x.coefficients, y.coefficients];
      values.push(series(x.degree - y.degree, (k, earlier) => (top[k] - convolve(earlier, bottom, k)) / bottom[0]));
    } else throw new InputError("a formula has no series in 1/r");
  }
  return results.map((step) => values[step]);
}
