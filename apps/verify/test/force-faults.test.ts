import { boundOrbit } from "@emri/geodesic";
import { selfForce } from "@emri/self-force";
import { randomLcg } from "d3-random";
import { beforeEach, expect, test, vi } from "vitest";
import { forceChecks, redshiftChecks } from "../src/force/judge-orbit.ts";
import { ROWS } from "../src/force/promises.ts";
import { judgeForceCase, randomForceCase } from "../src/survey/force-case.ts";

const solver = vi.hoisted(() => ({ fault: undefined }));
vi.mock("@emri/self-force", async (original) => {
  const real = await original();
  const faulty = (name) => (orbit, options) => {
    const result = real[name](orbit, options);
    return { ...result, ...solver.fault?.(result) };
  };
  return { ...real, selfForce: faulty("selfForce"), redshift: faulty("redshift") };
});

beforeEach(() => {
  solver.fault = undefined;
});

const orbit = boundOrbit({ p: 10, e: 0 });
const force = selfForce(orbit, { tolerance: 1e-6 });
const failures = (checks) => checks.flatMap(({ name, passed }) => (passed ? [] : [name]));
const scaled = (part, name, factor) => ({
  atAnomaly(chi) {
    const point = force.atAnomaly(chi);
    return { ...point, [part]: { ...point[part], [name]: factor * point[part][name] } };
  },
});

test.each([
  ["no fault", {}, []],
  ["a conservative part that is off by 1e-5", scaled("conservative", "r", 1 + 1e-5), [/reference/]],
  ["a dissipative F^t of the wrong sign", scaled("dissipative", "t", -1), [/reference/, /four-velocity/]],
  ["a mean rate without the horizon's share", { average: { ...force.average, energyRate: -6.1503e-5 } }, [/fluxes/]],
  ["a missed tolerance", { error: 1e-5 * force.peak }, [/over its peak/]],
])("the checks of a force with %s", (_, fault, names) => {
  expect(failures(forceChecks(orbit, { ...force, ...fault }))).toEqual(
    names.map((name) => expect.stringMatching(name)),
  );
});

test("a redshift that is off by twice its error fails", () => {
  expect(failures(redshiftChecks(orbit, 1e-5))).toEqual([]);
  solver.fault = ({ U1, error }) => ({ U1: U1 + 2 * error });
  expect(failures(redshiftChecks(orbit, 1e-5))).toEqual([expect.stringMatching(/published/)]);
});

test.each(["force", "redshift"])("the survey finds an understated error of the %s", (purpose) => {
  const judge = () => judgeForceCase({ orbit, purpose, tolerance: 1e-4 });
  expect(judge().shortfall).toBeLessThan(1);
  solver.fault = ({ error }) => ({ error: error / 1000 });
  expect(judge().shortfall).toBeGreaterThan(1);
});

test("the survey draws from each range of orbits, and a few outside them", () => {
  const random = randomLcg(1);
  const rows = Array.from({ length: 200 }, (_, k) => randomForceCase(random, k)).map(
    ({ orbit }) => ROWS.find((row) => row.holds(orbit))?.id,
  );
  expect(new Set(rows)).toEqual(new Set(["circular", "moderate", "separatrix", undefined]));
});

test("each corner lies in its range", () => {
  for (const { corners, holds } of ROWS) {
    expect(corners.filter(([p, e]) => !holds(boundOrbit({ p, e })))).toEqual([]);
  }
});
