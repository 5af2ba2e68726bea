import { expect, test } from "vitest";
import { erfc } from "../src/internal.ts";

// From mpmath 1.3 at 40 digits.
test.each([
  [-3.3, 1.9999969422902035],
  [-0.2, 1.2227025892104784],
  [1e-9, 0.9999999988716208],
  [0.1, 0.887537083981715],
  [0.5, 0.4795001221869535],
  [1, 0.15729920705028513],
  [2.7, 0.0001343327399405242],
  [5.5, 7.357847917974398e-15],
  [7.1, 1.007340252085844e-23],
  [7.3, 5.502573750691923e-25],
  [12.345, 2.968007586732892e-68],
  [26.1, 3.081217493314593e-298],
])("erfc(%d) has full relative precision", (x, exact) => {
  expect(Math.abs(erfc(x) / exact - 1)).toBeLessThan(7e-16);
});

test("is exact at 0 and at both infinities", () => {
  expect([-Infinity, -40, 0, 40, Infinity].map(erfc)).toEqual([2, 2, 1, 0, 0]);
});
