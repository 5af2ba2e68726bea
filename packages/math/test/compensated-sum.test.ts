import { expect, test } from "vitest";
import { CompensatedSum } from "../src/internal.ts";

test("keeps small terms that a large one would absorb, whichever comes first", () => {
  const sum = new CompensatedSum();
  for (const term of [1, 1e100, 1, -1e100]) sum.add(term);
  expect(sum.value).toBe(2);
});

test("adds a million tenths with one rounding", () => {
  const sum = new CompensatedSum();
  for (let k = 0; k < 1e6; k++) sum.add(0.1);
  expect(sum.value).toBe(1e5);
});
