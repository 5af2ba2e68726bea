import { InputError } from "@emri/math";
import { expect, test } from "vitest";
import { radiusFromTortoise, tortoise } from "../src/index.ts";
import { heightFromTortoise, tortoiseFromHeight } from "../src/internal.ts";
import { EPS, relativeError } from "./support.ts";

// Lambert's W in mpmath 1.3 at 40 digits.
test.each([
  [-1400, 7.254344594099045e-305],
  [-777.7, 9.802260178530337e-170],
  [-100, 1.4190948324569407e-22],
  [-3.3, 0.13226034454106003],
  [0, 0.5569290855221476],
  [3.999, 1.999500031251302],
  [4, 2],
  [10, 5.852542124887002],
  [1234.5, 1219.673617211001],
  [1e12, 999999999944.1243],
])("r* = %d is at height %d, to full relative precision", (rStar, height) => {
  expect(relativeError(heightFromTortoise(rStar), height)).toBeLessThanOrEqual(2 * EPS);
  expect(Math.abs(tortoiseFromHeight(height) - rStar)).toBeLessThanOrEqual(2 * EPS * Math.max(1, Math.abs(rStar)));
});

test("a radius comes back from its tortoise coordinate", () => {
  for (let height = 1e-15; height < 1e300; height *= 1.9) {
    expect(relativeError(radiusFromTortoise(tortoise(2 + height)), 2 + height)).toBeLessThanOrEqual(2 * EPS);
  }
});

test("the radius is exactly 2 deep inside, and finite at the largest double", () => {
  expect([-100, -1480, -1e300].map(radiusFromTortoise)).toEqual([2, 2, 2]);
  expect(radiusFromTortoise(Number.MAX_VALUE)).toBe(Number.MAX_VALUE);
});

test("refuses the horizon, the interior and anything that is not a number", () => {
  for (const r of [2, 1, NaN, Infinity, "10"]) expect(() => tortoise(r)).toThrow(InputError);
  for (const rStar of [NaN, -Infinity, ""]) expect(() => radiusFromTortoise(rStar)).toThrow(InputError);
});
