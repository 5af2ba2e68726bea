import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { boundOrbit } from "@emri/geodesic";
import { abs, add, conjugate, InputError, scale, subtract } from "@emri/math";
import { describe, expect, test } from "vitest";
import { eccentric, expectNear, mild } from "../../rwz-ehs/test/support.ts";
import { lorenzJumps, lorenzMode } from "../src/index.ts";
import { metricDifferences, surveyGrid, worstErrorRatio } from "./compare-modes.ts";

const orbit = boundOrbit({ p: 10, e: 0.2 });
const solve = (p, e, l, m) => lorenzMode(boundOrbit({ p, e }), { l, m });

test.each([1e-4, 1e-8, 1e-12])("e = %d differs from a circular orbit in proportion to e", (e) => {
  const grid = { t: [0, 77], r: [3, 9, 11, 100], atParticle: true };
  const [circle, mode, tenth] = [0, e, 1e-5].map((x) => solve(10, x, 2, 1));
  const [change, reference] = [mode, tenth].map((x) => metricDifferences(2, x.sample(grid), circle.sample(grid)));
  expect(mode.converged).toBe(true);
  change.forEach((difference, k) => {
    expect(Math.abs(difference / e - reference[k] / 1e-5)).toBeLessThan(1e-2 * circle.scale);
  });
});

test.each([
  [3, 0],
  [7, 6],
])("l = %i, m = %i is continuous within an ulp of each turning point", (l, m) => {
  const mode = lorenzMode(orbit, { l, m });
  for (const r of [orbit.rMin, orbit.rMax]) {
    const ulp = 2 ** Math.floor(Math.log2(r)) * Number.EPSILON;
    for (const t of [0, 50, orbit.radialPeriod / 2]) {
      const [below, on, above] = [-ulp, 0, ulp].map((step) => mode.sample({ t: [t], r: [r + step] }));
      expect([below.converged, on.converged, above.converged]).toEqual([true, true, true]);
      expect(Math.max(worstErrorRatio(l, below, on), worstErrorRatio(l, on, above))).toBeLessThan(1);
    }
  }
  expect(mode.at({ t: 0, r: orbit.rMin }).side).toBe("outer");
});

test.each([
  [2, 1],
  [7, 6],
  [3, 0],
])("l = %i, m = ±%i, solved apart, obey the conjugation rule", (l, m) => {
  const [plus, minus] = [m, -m].map((x) => lorenzMode(orbit, { l, m: x, tolerance: 1e-12 }));
  for (const r of [3, 9, 12, 80]) {
    const [a, b] = [plus, minus].map((mode) => mode.at({ t: 41, r }));
    for (const name of plus.names) expectNear(b[name], scale(conjugate(a[name]), (-1) ** m), 1e-11 * plus.scale, name);
  }
});

describe("a resonance, where one harmonic of l = 3, m = 2 is static", () => {
  const resonant = 10.822436393675211;
  const fields = (p) => [4, 30].map((r) => solve(p, 0.2, 3, 2).at({ t: 50, r }));

  test.each([10.8, 10.8225, resonant, 10.822436393675213])("leaves the mode smooth in p at %d, to 1e-10", (p) => {
    const [centre, ...around] = [0, -1e-3, 1e-3, -2e-3, 2e-3].map((step) => fields(p + step));
    centre.forEach((point, k) => {
      expect(point.converged).toBe(true);
      for (const name of ["h_t", "h_r", "h_2"]) {
        const [a, b, c, d] = around.map((points) => points[k][name]);
        expectNear(
          point[name],
          subtract(scale(add(a, b), 2 / 3), scale(add(c, d), 1 / 6)),
          1e-10 * abs(point[name]),
          name,
        );
      }
    });
  });

  test("can be exact, and every amplitude is then finite", () => {
    const { harmonics } = solve(10.822436393675213, 0.2, 3, 2);
    const { omega, psi, singular, extended } = harmonics.find(({ n }) => n === -3);
    expect(omega === 0).toBe(true);
    const numbers = [psi, singular, extended].flatMap(({ plus, minus }) => [plus, minus].flatMap(Object.values));
    expect(numbers.every(Number.isFinite)).toBe(true);
  });
});

describe("a missed tolerance", () => {
  test("names truncation when nRange is too short, and the error covers what is left out", () => {
    const [short, whole] = [[-3, 5], undefined].map((nRange) => lorenzMode(mild, { l: 2, m: 1, nRange }));
    const [a, b] = [short, whole].map((mode) => mode.sample(surveyGrid(mild)));
    expect(short).toMatchObject({ nMin: -3, nMax: 5, converged: false });
    expect(short.harmonics.map(({ n }) => n)).toEqual([-3, -2, -1, 0, 1, 2, 3, 4, 5]);
    for (const { warning } of [short, a]) expect(warning).toMatch(/truncation of the sum to -3 ≤ n ≤ 5/);
    expect(worstErrorRatio(2, a, b)).toBeLessThan(1);
    expect(worstErrorRatio(2, a, b)).toBeGreaterThan(0.1);
  });

  test("does not come from an nRange that is longer than it need be", () => {
    const [long, usual] = [[-150, 150], undefined].map((nRange) => lorenzMode(mild, { l: 2, m: 1, nRange }));
    expect(long).toMatchObject({ nMin: -150, nMax: 150, converged: true });
    expect(worstErrorRatio(2, long.sample(surveyGrid(mild)), usual.sample(surveyGrid(mild)))).toBeLessThan(1);
  });

  test("names cancellation when windows are off, and the error covers the loss", () => {
    const wide = boundOrbit({ p: 10, e: 0.5 });
    const [off, auto] = ["off", "auto"].map((windows) => lorenzMode(wide, { l: 16, m: 7, windows }));
    const [a, b] = [off, auto].map((mode) => mode.sample(surveyGrid(wide)));
    expect(auto).toMatchObject({ windowed: true, converged: true });
    expect(off).toMatchObject({ windowed: false, converged: false, warning: expect.stringMatching(/cancellation/) });
    expect(Math.max(...metricDifferences(16, a, b))).toBeGreaterThan(1e-10 * auto.scale);
    expect(worstErrorRatio(16, a, b)).toBeLessThan(1);
  });

  test("names rounding at a tolerance of 1e-15", () => {
    expect(lorenzMode(mild, { l: 2, m: 1, tolerance: 1e-15 }).warning).toMatch(/rounding in double precision/);
  });

  test("names the phase after many orbits, and the error covers it", () => {
    const mode = lorenzMode(mild, { l: 3, m: 0 });
    const [early, late] = [0, 1e9].map((orbits) => mode.sample({ t: [40 + orbits * mild.radialPeriod], r: [8] }));
    expect(early.converged).toBe(true);
    expect(late).toMatchObject({ converged: false, warning: expect.stringMatching(/phase/) });
    expect(worstErrorRatio(3, early, late)).toBeLessThan(1);
  });
});

test("windows are left out where the tolerance does not need them", () => {
  expect(lorenzMode(eccentric, { l: 2, m: 1 }).windowed).toBe(false);
  const windowed = (tolerance) => lorenzMode(boundOrbit({ p: 10, e: 0.5 }), { l: 10, m: 5, tolerance }).windowed;
  expect([1e-5, 1e-10].map(windowed)).toEqual([false, true]);
});

test.each([
  [{ m: 2 }, /even parity/],
  [{ l: 1, m: 0, method: "eps" }, /needs l ≥ 2/],
  [{ l: 0, m: 0 }, /even parity/],
  [{ l: 2.5 }, /l must.*2\.5/],
  [{ l: 101, m: 0 }, /100/],
  [{ l: "2" }, /l must/],
  [{ l: "10abc" }, /10abc/],
  [{ l: "" }, /l must/],
  [{ m: Number.NaN }, /m must.*NaN/],
  [{ m: -3 }, /m must/],
  [{ tolerance: 0 }, /1e-15/],
  [{ tolerance: 0.2 }, /0\.1/],
  [{ tol: 1e-6 }, /tolerance/],
  [{ nRange: [3, -3] }, /ascend/],
  [{ nRange: [0, 1e6] }, /n must/],
  [{ windows: "on" }, /auto/],
  [{ method: "ehs" }, /standard/],
])("refuses the options %o", (change, message) => {
  const attempt = () => lorenzMode(mild, { l: 2, m: 1, ...change });
  expect(attempt).toThrow(InputError);
  expect(attempt).toThrow(message);
});

test("refuses a bare (p, e) as an orbit, and the jumps of even parity", () => {
  expect(() => lorenzMode({ p: 10, e: 0.2 }, { l: 2, m: 1 })).toThrow(/boundOrbit/);
  expect(() => lorenzJumps(mild, { l: 2, m: 2, t: 0 })).toThrow(/even parity/);
});

test.each([
  [10, 0.999, 2],
  [1e8, 0.99, 2],
  [10, 0.95, 100],
])("refuses p = %d, e = %d, l = %i, quoting the limit on harmonics", (p, e, l) => {
  expect(() => solve(p, e, l, 1)).toThrow(/needs harmonics.*the limit is \d+/);
});

test("the heap levels off over 1e4 harmonics on distinct orbits", () => {
  setFlagsFromString("--expose-gc");
  const collect = runInNewContext("gc");
  let p = 10;
  const memoryAfter = (count) => {
    for (let solved = 0; solved < count; p += 0.01) solved += solve(p, 0.1, 2, 1).harmonics.length;
    collect();
    collect();
    const { heapUsed, arrayBuffers } = process.memoryUsage();
    return heapUsed + arrayBuffers;
  };
  const settled = memoryAfter(3000);
  // A harmonic that was kept would take over 2 kB.
  expect(memoryAfter(1e4) - settled).toBeLessThan(2e6);
});
