import { expect, test } from "vitest";
import { abs, add, complex, conjugate, divide, expI, multiply, scale, subtract } from "../src/index.ts";

const a = complex(3, 4);
const b = complex(1, -2);

test("does exact arithmetic on small integers", () => {
  expect(add(a, b)).toEqual({ re: 4, im: 2 });
  expect(subtract(a, b)).toEqual({ re: 2, im: 6 });
  expect(multiply(a, b)).toEqual({ re: 11, im: -2 });
  expect(divide(a, b)).toEqual({ re: -1, im: 2 });
  expect(scale(conjugate(a), 2)).toEqual({ re: 6, im: -8 });
  expect(complex(7)).toEqual({ re: 7, im: 0 });
});

test.each([2 ** 900, 2 ** -900])("divides and takes moduli at size %d, whose square is out of range", (size) => {
  expect(divide(scale(a, size), scale(b, size))).toEqual({ re: -1, im: 2 });
  expect(abs(scale(a, size))).toBe(5 * size);
});

test("expI turns anticlockwise", () => {
  expect(abs(subtract(expI(Math.PI / 6), complex(Math.sqrt(3) / 2, 0.5)))).toBeLessThan(2e-16);
});
