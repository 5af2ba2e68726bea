import { InputError } from "@emri/math";
import { expect, test } from "vitest";
import { entriesOf, parseEntries } from "../src/settings.ts";

const parse = (query) => parseEntries(entriesOf(query));

test("a query overrides the defaults, and its other keys are ignored", () => {
  expect(parse("?p=1e1&m=-1&t=3.5&other=x")).toEqual({
    settings: { p: 10, e: 0.764124, l: 2, m: -1, tolerance: 1e-10 },
    t: 3.5,
  });
});

test("the limits themselves are allowed, and so is an unstable circular orbit", () => {
  expect(parse("p=1000&e=0.9&l=20&m=19").settings).toMatchObject({ p: 1000, e: 0.9, l: 20 });
  expect(parse("l=0&m=0").settings).toMatchObject({ l: 0, m: 0 });
  expect(parse("p=4&e=0").settings).toMatchObject({ p: 4, e: 0 });
});

test.each([
  ["p=7&e=0.5", /unstable.*6 \+ 2e = 7, but is 7/],
  ["p=3&e=0", /3 < p, but is 3/],
  ["m=3", /-2 ≤ m ≤ 2, but is 3/],
  ["l=2.5", /l must be an integer/],
  ["l=-1&m=0", /0 ≤ l, but is -1/],
  ["l=0", /0 ≤ m ≤ 0, but is 1/],
  ["e=", /but is ""/],
  ["e=0,5", /but is "0,5"/],
  ["p=0x10", /but is "0x10"/],
  ["p=1e999", /but is "1e999"/],
  ["t=soon", /t must be a finite number/],
  ["tol=0", /tolerance.*but is 0/],
  ["p=1001", /p may be up to 1000, but is 1001/],
  ["e=0.95", /e may be up to 0.9, but is 0.95/],
  ["l=22", /l may be up to 20, but is 22/],
])("%s is refused with its reason", (query, reason) => {
  expect(() => parse(query)).toThrow(InputError);
  expect(() => parse(query)).toThrow(reason);
});

test("a refusal does not repeat a long text in full", () => {
  expect(() => parse(`p=${"x".repeat(5000)}`)).toThrow(/^.{1,120}$/);
});
