import { expect, test } from "vitest";
import manifest from "../package.json" with { type: "json" };
import { csvRows, emri, json, width } from "./emri.ts";

test("the JSON of a circular orbit holds the closed-form constants", async () => {
  const result = await json("orbit -p 10 -e 0");
  expect(result).toMatchObject({ schema: 1, version: manifest.version, converged: true });
  expect(result.orbit).toMatchObject({ p: 10, e: 0, rMin: 10, rMax: 10, stable: true });
  expect(result.orbit.energy).toBeCloseTo(0.8 / Math.sqrt(0.7), 14);
  expect(result.orbit.angularMomentum).toBeCloseTo(10 / Math.sqrt(7), 14);
  expect(result.orbit.omegaR).toBeCloseTo(0.02, 15);
  expect(result.orbit.omegaPhi).toBeCloseTo(10 ** -1.5, 15);
  expect(result.points).toMatchObject([{ t: 0, r: 10, phi: 0 }]);
});

test("the three pairs of flags name the same orbit", async () => {
  const { orbit } = await json("orbit --r-min 8 --r-max 24");
  expect(orbit).toMatchObject({ p: 12, e: 0.5 });
  const again = await json(`orbit --energy ${orbit.energy} --angular-momentum ${orbit.angularMomentum}`);
  expect(again.orbit.p).toBeCloseTo(12, 11);
  expect(again.orbit.e).toBeCloseTo(0.5, 11);
});

test("each point's columns obey the equations of a geodesic", async () => {
  const { orbit, points } = await json("orbit -p 10 -e 0.5 -t -300:500:7");
  expect(points).toHaveLength(7);
  for (const { r, chi, drdt, dphidt, ut, ur, uphi } of points) {
    const f = 1 - 2 / r;
    expect(r).toBeCloseTo(10 / (1 + 0.5 * Math.cos(chi)), 12);
    expect(f * ut).toBeCloseTo(orbit.energy, 13);
    expect(r * r * uphi).toBeCloseTo(orbit.angularMomentum, 13);
    expect(-f * ut * ut + (ur * ur) / f + r * r * uphi * uphi).toBeCloseTo(-1, 13);
    expect(drdt * ut).toBeCloseTo(ur, 14);
    expect(dphidt * ut).toBeCloseTo(uphi, 14);
  }
});

test("CSV holds the same digits as JSON", async () => {
  const line = "orbit -p 10 -e 0.5 -t 7,-3";
  const { orbit, points } = await json(line);
  const rows = csvRows((await emri(`${line} --format csv`)).stdout);
  expect(rows).toEqual(points.map((point) => ({ ...orbit, ...point })));
});

test("the table fits 80 columns", async () => {
  const { stdout } = await emri("orbit -p 8.75455 -e 0.764124 -t -1000:1000:30");
  expect(stdout).toMatch(/^radialPeriod +780\.6246/m);
  expect(width(stdout)).toBeLessThanOrEqual(80);
});

test("an unstable circular orbit is marked in every format", async () => {
  expect((await json("orbit -p 4 -e 0")).orbit.stable).toBe(false);
  expect((await emri("orbit -p 4 -e 0")).stdout).toContain("unstable");
  expect((await emri("orbit -p 4 -e 0 --format csv")).stderr).toContain("unstable");
  expect((await emri("orbit -p 4 -e 0 --format csv --quiet")).stderr).toBe("");
  expect((await emri("orbit -p 7 -e 0")).stdout).not.toContain("unstable");
});
