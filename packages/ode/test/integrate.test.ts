import { ConvergenceError, InputError } from "@emri/math";
import { expect, test } from "vitest";
import { integrate } from "../src/integrate.ts";

const oscillator = { derivative: (_x, y, slope) => slope.set([y[1], -y[0]]), start: 0, initial: [0, 1] };

test("gives values forward and backward in the order asked for, with repeats and the start itself", () => {
  const points = [3, -7, 0, 20, -0.5, 3, 1e-9, -20];
  const { values } = integrate({ ...oscillator, points });
  points.forEach((x, i) => {
    expect(Math.abs(values[i][0] - Math.sin(x))).toBeLessThan(1e-13);
    expect(Math.abs(values[i][1] - Math.cos(x))).toBeLessThan(1e-13);
  });
  expect(values[0]).not.toBe(values[5]);
});

test.each([1e-4, 1e-7, 1e-10, 1e-13, 1e-15])("bounds the error of a neutral problem at tolerance %d", (tolerance) => {
  const { values, localErrors, steps } = integrate({ ...oscillator, points: [100], tolerance });
  expect(Math.abs(values[0][0] - Math.sin(100))).toBeLessThan(localErrors[0][0]);
  expect(localErrors[0][0]).toBeLessThan(2 * steps * tolerance);
});

test("keeps relative precision through 260 decades of decay", () => {
  const derivative = (_x, y, slope) => slope.set([-y[0]]);
  const { values } = integrate({ derivative, start: 0, initial: [1], points: [600] });
  expect(Math.abs(values[0][0] / Math.exp(-600) - 1)).toBeLessThan(1e-11);
});

test("follows a spherical Bessel function backward towards its singular point", () => {
  const exact = (x) => [-Math.cos(x) / x, Math.sin(x) / x + Math.cos(x) / x ** 2];
  const derivative = (x, y, slope) => slope.set([y[1], (-2 * y[1]) / x - y[0]]);
  const { values } = integrate({ derivative, start: 30, initial: exact(30), points: [1e-6] });
  expect(Math.abs(values[0][0] / exact(1e-6)[0] - 1)).toBeLessThan(1e-12);
});

test("closes a Kepler ellipse of eccentricity 0.9 in a few thousand evaluations", () => {
  let calls = 0;
  const derivative = (_t, [x, y, vx, vy], slope) => {
    calls++;
    slope.set([vx, vy, -x / Math.hypot(x, y) ** 3, -y / Math.hypot(x, y) ** 3]);
  };
  const initial = [1.9, 0, 0, Math.sqrt(0.1 / 1.9)];
  const { values, evaluations } = integrate({ derivative, start: 0, initial, points: [2 * Math.PI] });
  for (const i of initial.keys()) expect(Math.abs(values[0][i] - initial[i])).toBeLessThan(1e-12);
  expect(evaluations).toBe(calls);
  expect(evaluations).toBeLessThan(5000);
});

test("takes one cheap step for each of many close points", () => {
  const points = Array.from({ length: 5000 }, (_, i) => (i + 1) / 1000);
  const { values, steps, evaluations } = integrate({ ...oscillator, points });
  expect(Math.abs(values[4999][0] - Math.sin(5))).toBeLessThan(1e-15);
  expect(steps).toBeLessThan(5005);
  expect(evaluations).toBeLessThan(14 * 5000);
});

test("starts from a zero of high order when given an absolute tolerance", () => {
  const derivative = (x, _y, slope) => slope.set([31 * x ** 30]);
  const { values } = integrate({ derivative, start: 0, initial: [0], points: [1], absoluteTolerance: 1e-16 });
  expect(Math.abs(values[0][0] - 1)).toBeLessThan(1e-13);
});

test("fails visibly at the step limit, at a pole, and where the derivative is NaN", () => {
  expect(() => integrate({ ...oscillator, points: [1000], maxSteps: 10 })).toThrow(/maxSteps = 10 /);
  const problem = { start: 0, initial: [1], points: [2] };
  for (const slopeAt of [(_x, y) => y * y, (x) => Math.sqrt(1 - x), () => NaN]) {
    const derivative = (x, y, slope) => slope.set([slopeAt(x, y[0])]);
    expect(() => integrate({ ...problem, derivative })).toThrow(ConvergenceError);
  }
});

test.each([
  [{ points: [1, NaN] }, /points\[1\]/],
  [{ points: "12" }, /points must be an array/],
  [{ initial: [] }, /initial/],
  [{ start: "0" }, /start/],
  [{ derivative: 3 }, /derivative/],
  [{ tolerance: 0 }, /1e-15 ≤ tolerance/],
  [{ tol: 1e-9 }, /unknown key "tol"/],
])("refuses %o by name", (change, message) => {
  const run = () => integrate({ ...oscillator, points: [1], ...change });
  expect(run).toThrow(InputError);
  expect(run).toThrow(message);
});
