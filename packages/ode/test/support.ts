import { abs, complex, subtract } from "@emri/math";
import { expect } from "vitest";

// Values of special functions in these tests come from mpmath 1.3.0 at 30 digits.

export const airy = { a: [1], c: [0, -1] };
export const airyAtZero = { x: 0, value: [0.3550280538878172], derivative: [-0.2588194037928068] };

export const bessel = (order) => ({ a: [0, 0, 1], b: [0, 1], c: [-order * order, 0, 1] });
export const legendre = (degree) => ({ a: [1, 0, -1], b: [0, -2], c: [degree * (degree + 1)] });

/** The Legendre polynomial by Bonnet's recurrence in the degree. */
export function legendreP(degree, x) {
  let [previous, current] = [0, 1];
  for (let n = 0; n < degree; n++)
    [previous, current] = [current, ((2 * n + 1) * x * current - n * previous) / (n + 1)];
  return current;
}

export function distance(actual, expected) {
  return abs(subtract(actual, typeof expected === "number" ? complex(expected) : expected));
}

/** The true error is within `tolerance` and within the estimate, and the estimate is of use. */
export function expectWithin(actual, expected, estimate, tolerance) {
  expect(distance(actual, expected)).toBeLessThanOrEqual(tolerance);
  expect(distance(actual, expected)).toBeLessThanOrEqual(estimate);
  expect(estimate).toBeLessThan(300 * tolerance);
}

export function expectValue(solution, x, expected, tolerance, i = 0) {
  expectWithin(solution.at(x).value[i], expected, solution.errorAt(x).value[i], tolerance);
}

export function expectDerivative(solution, x, expected, tolerance, i = 0) {
  expectWithin(solution.at(x).derivative[i], expected, solution.errorAt(x).derivative[i], tolerance);
}
