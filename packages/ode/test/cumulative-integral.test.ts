import { expect, test } from "vitest";
import { CumulativeIntegral } from "../src/cumulative-integral.ts";

// The integrand has branch points at ±i width, and its integral is asinh(x/width).
const width = 2 ** -20;
const breaks = [0, ...Array.from({ length: 23 }, (_, k) => width * 2 ** (k - 1))];
const integral = new CumulativeIntegral((x) => 1 / Math.hypot(x, width), breaks);
const points = [1e-200, 1e-15, ...breaks.slice(1), ...Array.from({ length: 200 }, (_, k) => 2 * 0.92 ** k)];

test("keeps the relative precision of the integral at every scale, on the breaks too", () => {
  expect(integral.at(0)).toBe(0);
  for (const x of points) expect(Math.abs(integral.at(x) / Math.asinh(x / width) - 1)).toBeLessThan(7e-16);
});

test("inverts the integral as well as its condition allows", () => {
  for (const x of points) {
    const value = Math.asinh(x / width);
    expect(Math.abs(integral.inverse(value) / x - 1)).toBeLessThan(7e-16 * (1 + value));
  }
});

test("gives the nearer end for a value out of range", () => {
  expect(integral.inverse(-1)).toBe(0);
  expect(integral.inverse(integral.total + 1)).toBe(2);
});

test("integrates a function that changes sign", () => {
  const sine = new CumulativeIntegral(Math.cos, [0, 1, 2, 3, 4]);
  for (let x = 0; x < 4; x += 0.07) expect(Math.abs(sine.at(x) - Math.sin(x))).toBeLessThan(5e-16);
});
