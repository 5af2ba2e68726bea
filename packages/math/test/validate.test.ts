import { expect, test } from "vitest";
import { InputError } from "../src/index.ts";
import { requireChoice, requireInteger, requireNumber, requireOptions } from "../src/internal.ts";

test.each([["10"], ["10abc"], [""], [NaN], [Infinity], [-Infinity], [null], [undefined], [true], [[1]], [1n]])(
  "%o is neither a number nor an integer",
  (value) => {
    expect(() => requireNumber("x", value)).toThrow(InputError);
    expect(() => requireInteger("x", value)).toThrow(InputError);
  },
);

test("min and max are allowed themselves, and above and below are not", () => {
  expect(requireNumber("x", 1, { min: 1, max: 1 })).toBe(1);
  expect(() => requireNumber("e", 1, { min: 0, below: 1 })).toThrow(
    "e must be a finite number with 0 ≤ e < 1, but is 1",
  );
  expect(() => requireNumber("r", 2, { above: 2 })).toThrow(/2 < r/);
});

test("an integer is never -0 or a fraction", () => {
  expect(requireInteger("m", -0)).toBe(0);
  expect(() => requireInteger("l", 2.5)).toThrow("l must be an integer, but is 2.5");
});

test("a wrong choice or key is answered with the right ones", () => {
  expect(requireChoice("side", "a", ["a", "b"])).toBe("a");
  expect(() => requireChoice("side", "", ["a", "b"])).toThrow('side must be one of "a", "b", but is ""');
  expect(() => requireOptions("the options", { tol: 1 }, ["tolerance"])).toThrow(/"tol".*tolerance/);
  expect(() => requireOptions("the options", null, ["tolerance"])).toThrow(InputError);
});
