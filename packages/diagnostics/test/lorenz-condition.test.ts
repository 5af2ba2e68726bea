import { boundOrbit } from "@emri/geodesic";
import { lorenzMetric } from "@emri/self-force";
import { COMPONENTS } from "@emri/self-force/internal";
import { expect, test } from "vitest";
import { checkLorenzCondition } from "../src/index.ts";

const orbit = boundOrbit({ p: 10, e: 0.1 });
const metric = lorenzMetric(orbit, { lMax: 3 });
const points = [2.5, 10.5, 40].map((r) => ({ t: 37, r, theta: 1.1, phi: 0.7 }));

test("the summed metric meets the Lorenz condition inside, within and outside the libration region", () => {
  const checks = checkLorenzCondition(orbit, metric, points);
  expect(checks.map(({ passed }) => passed)).toEqual([true, true, true, true]);
  for (const { value } of checks) expect(value).toBeLessThan(1e-9);
});

test.each(COMPONENTS)("a fault of 1e-5 in %s is found", (name) => {
  const sample = (grid) => {
    const samples = metric.sample(grid);
    return { ...samples, values: { ...samples.values, [name]: samples.values[name].map((h) => h * (1 + 1e-5)) } };
  };
  expect(checkLorenzCondition(orbit, { lMax: 3, sample }, points.slice(1)).some(({ passed }) => !passed)).toBe(true);
});

test("a point where nothing can be differenced is refused", () => {
  const at = (change) => () => checkLorenzCondition(orbit, metric, [{ ...points[0], ...change }]);
  expect(at({ theta: 0 })).toThrow(/0 < theta/);
  expect(at({ r: orbit.at(37).r })).toThrow(/the particle's radius/);
  expect(() => checkLorenzCondition(orbit, metric, [])).toThrow(/at least one point/);
});
