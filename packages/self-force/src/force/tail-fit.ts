// The tail of a regularised mode sum. What is left of mode l falls as a series in
//   P_n(l) = 1/[(2l - 1)(2l + 3) ... (2l + 1 - 2n)(2l + 1 + 2n)],
// each of which sums to zero over l. The series is fitted to the highest modes by least squares.

/** A fit of `terms` of the $P_n$ to the `modes` highest multipoles up to `last`. */
export interface Fit {
  readonly last: number;
  readonly terms: number;
  readonly modes: number;
}

/** $P_n(l)$. */
export function tailTerm(n: number, l: number): number {
  let product = 1;
  for (let k = 1; k <= n; k++) product *= (2 * l + 1) ** 2 - 4 * k * k;
  return 1 / product;
}

/** The sum of $P_n(l)$ over all $l \ge$ `first`. */
export function tailSum(n: number, first: number): number {
  let product = 2 * n - 1;
  for (let k = 1; k <= n; k++) product *= 4 * first * first - (2 * k - 1) ** 2;
  return first / product;
}

function dot(a: readonly number[], b: readonly number[]): number {
  let sum = 0;
  for (let k = 0; k < a.length; k++) sum += a[k] * b[k];
  return sum;
}

/**
 * The weights on the fitted modes that give a linear quantity of the fit, whose value on $P_n$ is `target(n)`.
 * The $P_n$ are nearly parallel, so each is made orthogonal to the earlier ones twice over.
 */
export function fitWeights({ last, terms, modes }: Fit, target: (n: number) => number): number[] {
  const basis: { vector: number[]; value: number; square: number }[] = [];
  const weights = new Array<number>(modes).fill(0);
  for (let n = 1; n <= terms; n++) {
    const vector = weights.map((_, k) => tailTerm(n, last - modes + 1 + k) / tailTerm(n, last));
    let value = target(n) / tailTerm(n, last);
    for (const earlier of [...basis, ...basis]) {
      const along = dot(vector, earlier.vector) / earlier.square;
      for (let k = 0; k < modes; k++) vector[k] -= along * earlier.vector[k];
      value -= along * earlier.value;
    }
    const square = dot(vector, vector);
    basis.push({ vector, value, square });
    for (let k = 0; k < modes; k++) weights[k] += (value * vector[k]) / square;
  }
  return weights;
}

/** The weight of each mode from $l = 0$ in the whole sum: itself, and its share of the fitted tail. */
export function sumWeights(fit: Fit): number[] {
  const tail = fitWeights(fit, (n) => tailSum(n, fit.last + 1));
  return [...new Array<number>(fit.last + 1 - fit.modes).fill(1), ...tail.map((weight) => 1 + weight)];
}
