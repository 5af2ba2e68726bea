import { boundOrbit } from "@emri/geodesic";
import { randomLcg } from "d3-random";
import { expect, test, vi } from "vitest";
import { charges, evenLorenz } from "../src/sections/even-lorenz.ts";
import { lorenzFieldComparison } from "../src/sections/lorenz-fields.ts";
import { randomEvenCase } from "../src/survey/random-case.ts";
import { runSurvey } from "../src/survey/run-survey.ts";

// Unless it is asked for a tolerance, this solver gives the values of 1e-4, a little too large, and claims a tiny error.
vi.mock("@emri/gauge-even", async (original) => {
  const real = await original();
  const boastful = (field) => ({
    sample(grid) {
      const samples = field.sample(grid);
      for (const { re } of Object.values(samples.values)) re.set(re.map((value) => value * (1 + 1e-6)));
      return { ...samples, error: samples.error.fill(1e-11), allowed: samples.allowed?.map((a) => a * 1e-6) };
    },
  });
  return {
    ...real,
    evenLorenzMode(orbit, options) {
      if (options.tolerance) return real.evenLorenzMode(orbit, options);
      const loose = real.evenLorenzMode(orbit, { ...options, tolerance: 1e-4 });
      return { ...loose, ...boastful(loose), tolerance: 1e-10, bls: boastful(loose.bls) };
    },
  };
});
vi.mock("../src/reference.ts", async (original) => {
  const { cases } = (await original()).lorenzFields();
  return { lorenzFields: () => ({ cases: cases.filter(({ e, l }) => e === 0.2 && l < 3) }) };
});

const failures = ({ checks }) => checks.filter(({ passed }) => !passed).map(({ name }) => name);

test("the sections on even parity catch a solver that overstates its accuracy", () => {
  expect(failures(evenLorenz.run()).join()).toMatch(/jump: K.*jump: dr_K.*transformation of K/);
  // The odd dipole is sound.
  expect(new Set(failures(charges.run()).map((name) => name.split(":")[0]))).toEqual(new Set(["mass"]));
  expect(failures(lorenzFieldComparison.run())).toHaveLength(8);
});

test("each witness of the survey catches it too, and names the case", () => {
  const draw = () => ({ orbit: boundOrbit({ p: 10, e: 0.2 }), l: 1, m: 1, t: [0, 40, 170], rStar: [0, 30] });
  const failed = failures(runSurvey({ draw, quick: 1, derivatives: 2e-9 }, {}));
  expect(failed).toHaveLength(5);
  for (const name of failed) expect(name).toMatch(/1 of 1 cases above .*: p = 10, e = 0.2, l = 1, m = 1$/);
});

test("the survey keeps to its domain, and reaches each part of it", () => {
  const random = randomLcg(1);
  const cases = Array.from({ length: 1000 }, () => randomEvenCase(random, 40)).map(({ orbit: { p, e }, l, m }) => ({
    p,
    e,
    l,
    m,
  }));
  const count = (holds) => cases.filter(holds).length;
  expect(count(({ p, e, l }) => e > 0.8 || l > (e > 0.5 ? 25 : 40) || p < 6.0099 + 2 * e || p > 1000)).toBe(0);
  expect(count(({ l, m }) => Math.abs(m) > l || (l > 1 && (l + m) % 2 !== 0))).toBe(0);
  for (const part of [
    ({ l }) => l === 0,
    ({ l, m }) => l === 1 && m === 0,
    ({ l, m }) => l === 1 && m !== 0,
    ({ l }) => l > 25,
    ({ e }) => e === 0,
    ({ e }) => e > 0.7,
    ({ p }) => p > 500,
    ({ p, e }) => p < 6.1 + 2 * e,
  ]) {
    expect(count(part)).toBeGreaterThan(30);
  }
});
