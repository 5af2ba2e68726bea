import { ConvergenceError, InputError } from "@emri/math";
import { expect, test } from "vitest";
import { integratePeriodic } from "../src/integrate-periodic.ts";

test.each([0, 0.5, 0.9, 0.999])("integrates 1/(1 + e cos x) at e = %d within its error estimate", (e) => {
  const { value, error, converged } = integratePeriodic((x) => 1 / (1 - e + 2 * e * Math.cos(x / 2) ** 2));
  const exact = (2 * Math.PI) / Math.sqrt((1 - e) * (1 + e));
  expect(converged).toBe(true);
  expect(Math.abs(value - exact)).toBeLessThanOrEqual(error);
  expect(error).toBeLessThan(1e-13 * exact);
});

test("needs few nodes for an entire function of another period", () => {
  const { value, evaluations } = integratePeriodic((x) => Math.exp(Math.sin(2 * Math.PI * x)), { period: 1 });
  const besselI0 = 1.2660658777520084;
  expect(Math.abs(value - besselI0)).toBeLessThan(5e-16);
  expect(evaluations).toBe(48);
});

test.each([32, 64, 96, 256])("is not fooled by cos %dx, which is constant on its first grids", (n) => {
  const { value, converged } = integratePeriodic((x) => 1 + Math.cos(n * x), { tolerance: 1e-12 });
  expect(converged).toBe(true);
  expect(Math.abs(value - 2 * Math.PI)).toBeLessThan(1e-12);
});

test("converges on an integral that is zero", () => {
  const { value, error, converged } = integratePeriodic((x) => Math.sin(3 * x));
  expect(converged).toBe(true);
  expect(Math.abs(value)).toBeLessThanOrEqual(error);
});

test("reports a kink as not converged, with an error that covers the true one", () => {
  const { value, error, converged } = integratePeriodic((x) => Math.abs(Math.sin(x)), { maxNodes: 1024 });
  expect(converged).toBe(false);
  expect(error).toBeGreaterThan(Math.abs(value - 4));
  expect(error).toBeLessThan(100 * Math.abs(value - 4));
});

test("refuses bad options and an integrand that is not finite", () => {
  expect(() => integratePeriodic((x) => 1 / x)).toThrow(ConvergenceError);
  for (const options of [{ period: 0 }, { tolerance: NaN }, { minNodes: 2.5 }, { maxNodes: 20 }, { nodes: 8 }]) {
    expect(() => integratePeriodic(Math.sin, options)).toThrow(InputError);
  }
});
