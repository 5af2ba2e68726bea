import { boundOrbit } from "@emri/geodesic";
import { expect, test } from "vitest";
import { redshift } from "../src/index.ts";
import published from "./fixtures/redshift.json" with { type: "json" };
import reference from "./fixtures/self-force.json" with { type: "json" };

const at = (p, e) => published.cases.find((each) => each.p === p && each.e === e);

test.each([
  { ...at(5, 0), tolerance: 1e-6 },
  { ...at(10, 0), tolerance: 1e-10 },
  { ...at(5000, 0), tolerance: 1e-10 },
  { ...at(50, 0.1), tolerance: 1e-7 },
  { ...at(1000, 0.3), tolerance: 1e-6 },
  { ...reference.cases[1], tolerance: 1e-3 },
])("U1 at p = $p, e = $e meets $tolerance, and matches the reference", ({ p, e, tolerance, U0, U1 }) => {
  const ours = redshift(boundOrbit({ p, e }), { tolerance });
  expect(ours).toMatchObject({ converged: true, warning: undefined });
  expect(ours.error).toBeLessThanOrEqual(tolerance * Math.abs(U1));
  expect(Math.abs(ours.U1 - U1)).toBeLessThanOrEqual(ours.error);
  if (e === 0 || U0) expect(ours.U0).toBeCloseTo(U0 ?? (1 - 3 / p) ** -0.5, 13);
  const mu = 1e-7;
  expect(ours.z0 + mu * ours.z1).toBeCloseTo(1 / (ours.U0 + mu * ours.U1), 13);
});

test("a small eccentricity joins the circular orbit", () => {
  const { U1, error, converged } = redshift(boundOrbit({ p: 20, e: 1e-6 }), { tolerance: 1e-6 });
  expect(converged).toBe(true);
  expect(Math.abs(U1 - at(20, 0).U1)).toBeLessThanOrEqual(error);
});

test("far out, U1 is minus the inverse of the semi-major axis", () => {
  const [p, e] = [1e6, 0.2];
  const { U1 } = redshift(boundOrbit({ p, e }), { tolerance: 1e-6 });
  expect(Math.abs((U1 * p) / (1 - e * e) + 1)).toBeLessThan(5 / p);
});

test.each([4, 6, 9, 14])("a cap at l = %d is reported, with an honest error", (lMax) => {
  const ours = redshift(boundOrbit({ p: 6, e: 0 }), { tolerance: 1e-10, lMax });
  expect(ours).toMatchObject({ lMax, converged: false, warning: expect.stringContaining(`ends at l = ${lMax}`) });
  expect(Math.abs(ours.U1 - at(6, 0).U1)).toBeLessThanOrEqual(ours.error);
});
