import { boundOrbit } from "@emri/geodesic";
import { scale } from "@emri/math";
import { rwMode } from "@emri/rwz-ehs";
import { beforeEach, expect, it, vi } from "vitest";
import { checkJumps } from "../src/index.ts";
import { failures } from "./support.ts";

const fault = vi.hoisted(() => ({ factors: {} }));
vi.mock("@emri/rwz-ehs", async (original) => {
  const real = await original();
  const evenJumps = (orbit, at) => {
    const { delta, ...jumps } = real.evenJumps(orbit, at);
    const changed = Object.entries(delta).map(([name, value]) => [name, scale(value, fault.factors[name] ?? 1)]);
    return { ...jumps, delta: Object.fromEntries(changed) };
  };
  return { ...real, evenJumps };
});

beforeEach(() => {
  fault.factors = {};
});

const orbit = boundOrbit({ p: 10, e: 0.3 });
const mode = rwMode(orbit, { l: 2, m: 2 });
const named = (...subjects) => subjects.map((subject) => `on the worldline: ${subject}`);

it.each([
  [8.75455, 0.764124, 2, 2],
  [10, 0.3, 2, 0],
  [7.0001, 0.5, 5, -3],
  [1e4, 0.5, 4, 2],
  [10, 0, 2, 0],
  // This mode has no trace-free source, and so no delta function.
  [10, 0.3, 8, 6],
])("at p = %f, e = %f the delta functions of l = %i, m = %i solve the Einstein equations to 1e-11", (p, e, l, m) => {
  const other = boundOrbit({ p, e });
  const checks = checkJumps(other, rwMode(other, { l, m })).filter(({ name }) => name.startsWith("on the worldline"));
  expect(checks).toHaveLength(6);
  expect(failures(checks)).toEqual([]);
  expect(Math.max(...checks.map(({ value }) => value))).toBeLessThan(1e-11);
});

it.each([
  ["h_tt", named("delta in Q^r", "delta in Q sharp", "derivative of delta in Q^r")],
  ["h_tr", named("delta in Q^t", "delta in Q^r", "derivative of delta in Q^t", "derivative of delta in Q^r")],
  [
    "h_rr",
    named(
      "delta in Q^t",
      "delta in Q^r",
      "delta in Q sharp",
      "derivative of delta in Q^tt",
      "derivative of delta in Q^t",
    ),
  ],
])("a flipped sign of the delta function in %s fails each equation that holds it", (name, expected) => {
  fault.factors = { [name]: -1 };
  expect(failures(checkJumps(orbit, mode))).toEqual(expected);
});

it.each([0, -1, 1 + 1e-8])("a common factor of %f in all three fails against the source and the jumps", (factor) => {
  fault.factors = { h_tt: factor, h_tr: factor, h_rr: factor };
  expect(failures(checkJumps(orbit, mode))).toEqual(
    expect.arrayContaining(named("delta in Q^t", "delta in Q sharp", "derivative of delta in Q^tt")),
  );
});
