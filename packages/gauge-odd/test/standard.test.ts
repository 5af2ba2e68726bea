import { boundOrbit, tortoise } from "@emri/geodesic";
import { abs, add, complex, expI, multiply, scale, subtract } from "@emri/math";
import { describe, expect, test } from "vitest";
import { lorenzMode } from "../src/index.ts";
import { particularSolutions } from "../src/internal.ts";
import { differences, metricDifferences, surveyGrid, worstErrorRatio } from "./compare-modes.ts";

const orbit = boundOrbit({ p: 7.50478, e: 0.188917 });
const solve = (method, options = {}) => lorenzMode(orbit, { l: 2, m: 1, method, ...options });
const standard = solve("standard");
const exact = solve("pa", { tolerance: 1e-12 });

describe("the standard method", () => {
  test("sums the standard solutions of the harmonics", () => {
    const point = solve("standard", { nRange: [-1, 1] }).generator.at({ t: 96.44, r: 8 });
    const expected = [-1, 0, 1].reduce((sum, n) => {
      const { omega, sample } = particularSolutions(orbit, { l: 2, m: 1, n });
      return add(sum, multiply(sample([tortoise(8)])[0].standard, expI(-omega * 96.44)));
    }, complex(0));
    expect(abs(subtract(point.extended, expected))).toBeLessThan(1e-12 * abs(expected));
  });

  test("equals extended particular solutions outside the libration region, and in the singular part", () => {
    const eps = solve("eps");
    const outside = { t: [0, 96.44], r: [2.5, orbit.rMin * (1 - 1e-15), orbit.rMax * (1 + 1e-15), 100] };
    expect(standard.sample(outside)).toEqual(eps.sample(outside));
    const [a, b] = [standard, eps].map((mode) => mode.generator.sample(surveyGrid(orbit)));
    expect(a.values.singular).toEqual(b.values.singular);
  });

  test("converges only as a power of N at the particle", () => {
    const grid = { t: [60], atParticle: true };
    const [coarse, fine] = [20, 80].map((n) => {
      const samples = solve("standard", { nRange: [-n, n] }).sample(grid);
      return differences(samples, exact.sample(grid), "xi")[0];
    });
    // The terms fall as the cube of n, and near the particle their tail falls as the square or the cube.
    expect(coarse / fine).toBeGreaterThan(4 ** 1.5);
    expect(coarse / fine).toBeLessThan(4 ** 3.5);
  });

  test("takes every derivative from the same series", () => {
    const [t, r, step] = [96.44, 7.5, 1e-4];
    const point = standard.at({ t, r });
    for (const name of ["h_t", "h_r", "h_2"]) {
      const slope = (dt, dr) =>
        scale(
          subtract(standard.at({ t: t + dt, r: r + dr })[name], standard.at({ t: t - dt, r: r - dr })[name]),
          0.5 / step,
        );
      expect(abs(subtract(slope(0, step), point[`dr_${name}`]))).toBeLessThan(1e-7 * standard.scale);
      expect(abs(subtract(slope(step, 0), point[`dt_${name}`]))).toBeLessThan(1e-7 * standard.scale);
    }
  });

  test.each([
    [7.50478, 0.188917, 2, 1],
    [10, 0.5, 5, -2],
    [10, 0.2, 3, 0],
    [10.822436393675211, 0.2, 3, 2],
  ])("bounds its error and names the cause for p = %f, e = %f, l = %i, m = %i", (p, e, l, m) => {
    const other = boundOrbit({ p, e });
    const mode = lorenzMode(other, { l, m, method: "standard" });
    const [a, b] = [mode, lorenzMode(other, { l, m, tolerance: 1e-12 })].map((x) => x.sample(surveyGrid(other)));
    expect(Math.max(...metricDifferences(l, a, b))).toBeGreaterThan(1e-7 * mode.scale);
    expect(worstErrorRatio(l, a, b)).toBeLessThan(1);
    expect(worstErrorRatio(l, a, b)).toBeGreaterThan(0.1);
    for (const result of [mode, a]) {
      expect(result.converged).toBe(false);
      expect(result.warning).toMatch(/Gibbs/);
    }
    // The grid holds both turning points, with and without the particle at them.
    for (const { re, im } of Object.values(a.values)) expect([...re, ...im].every(Number.isFinite)).toBe(true);
  });

  test("carries its error into the generator and the BLS basis", () => {
    const at = { t: 96.44, r: 8 };
    const [point, truth] = [standard.generator.at(at), exact.generator.at(at)];
    expect(point.converged).toBe(false);
    expect((4 / 8) * abs(subtract(point.extended, truth.extended))).toBeLessThan(point.error);
    expect(standard.bls.at(at)).toMatchObject({ converged: false, h8: scale(standard.at(at).h_t, -12) });
  });

  test("does not count as converged where only its derivatives are wrong", () => {
    const mode = lorenzMode(boundOrbit({ p: 10, e: 1e-12 }), { l: 2, m: 1, method: "standard" });
    expect(mode.converged).toBe(false);
    expect(mode.warning).toMatch(/derivatives.*Gibbs/);
  });

  test("is exact on a circular orbit", () => {
    const circle = boundOrbit({ p: 10, e: 0 });
    const [a, b] = ["standard", "pa"].map((method) => lorenzMode(circle, { l: 2, m: 1, method }));
    const grid = surveyGrid(circle, 3);
    expect(a.converged).toBe(true);
    expect(Math.max(...metricDifferences(2, a.sample(grid), b.sample(grid)))).toBeLessThan(1e-13 * b.scale);
  });
});
