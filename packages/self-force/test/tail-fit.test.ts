import { expect, test } from "vitest";
import { sumWeights, tailSum, tailTerm } from "../src/force/tail-fit.ts";

test("the terms are those of the series", () => {
  expect(tailTerm(1, 5)).toBe(1 / (9 * 13));
  expect(tailTerm(2, 5)).toBe(1 / (7 * 9 * 13 * 15));
});

test.each([1, 2, 3, 5, 9])("the closed form of the tail of term %d equals its sum, term by term", (n) => {
  const end = 1e5;
  for (const first of [3, 11, 40]) {
    // Beyond the end, the midpoint rule gives the sum of (2l + 1)^(-2n).
    let sum = (2 * end) ** (1 - 2 * n) / (2 * (2 * n - 1));
    for (let l = end - 1; l >= first; l--) sum += tailTerm(n, l);
    expect(sum / tailSum(n, first)).toBeCloseTo(1, 12);
  }
});

test.each([
  { last: 8, terms: 2, modes: 2 },
  { last: 15, terms: 4, modes: 9 },
  { last: 25, terms: 6, modes: 9 },
])("a fit of $terms terms sums a series of as many, and keeps what the low modes add", (fit) => {
  // Each term sums to zero, which leaves the 7 at l = 1.
  const mode = (l) => {
    let value = l === 1 ? 7 : 0;
    for (let n = 1; n <= fit.terms; n++) value += (-3) ** n * tailTerm(n, l);
    return value;
  };
  expect(sumWeights(fit).reduce((sum, weight, l) => sum + weight * mode(l), 0)).toBeCloseTo(7, 11);
});
