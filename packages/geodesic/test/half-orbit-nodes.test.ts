import { InputError } from "@emri/math";
import { CompensatedSum } from "@emri/math/internal";
import fc from "fast-check";
import { expect, test } from "vitest";
import { boundOrbit } from "../src/index.ts";
import { halfOrbitNodes, periodicState } from "../src/internal.ts";
import { anyOrbit, EPS, relativeError, seeded } from "./support.ts";

function average({ count, weight }, integrand) {
  const sum = new CompensatedSum();
  for (let k = 0; k < count; k++) sum.add(weight[k] * integrand(k));
  return sum.value;
}

test("the average of dφ/dt is Ω_φ, and harmonics of the mean anomaly average to zero", () => {
  fc.assert(
    fc.property(anyOrbit, (orbit) => {
      const nodes = halfOrbitNodes(orbit, 400);
      const dphidt = (k) => (orbit.angularMomentum * (1 - 2 / nodes.r[k])) / (orbit.energy * nodes.r[k] ** 2);
      expect(relativeError(average(nodes, dphidt), orbit.omegaPhi)).toBeLessThan(2e-15);
      expect(Math.abs(average(nodes, () => 1) - 1)).toBeLessThanOrEqual(EPS);
      expect(Math.abs(average(nodes, (k) => Math.cos(5 * nodes.meanAnomaly[k])))).toBeLessThan(3e-15);
    }),
    seeded,
  );
});

test("each node is the point of the orbit at its mean anomaly", () => {
  fc.assert(
    fc.property(anyOrbit, (orbit) => {
      const { count, r, drdt, meanAnomaly, deltaPhi } = halfOrbitNodes(orbit, 9);
      for (let k = 0; k < count; k++) {
        const state = periodicState(orbit, meanAnomaly[k] / orbit.omegaR);
        // The mean anomaly is good to 1e-15 absolute, and each quantity follows it at its own rate.
        const lag = 1e-15 / orbit.omegaR;
        expect(relativeError(r[k], state.r)).toBeLessThan(5e-15 + (lag * drdt[k]) / r[k]);
        expect(Math.abs(drdt[k] - state.drdt)).toBeLessThan(2e-15 + lag / r[k] ** 2);
        const { dphidt } = orbit.at(meanAnomaly[k] / orbit.omegaR);
        expect(Math.abs(deltaPhi[k] - state.deltaPhi)).toBeLessThan(
          1e-15 * orbit.omegaPhi * orbit.radialPeriod + lag * dphidt,
        );
      }
    }),
    seeded,
  );
});

test.each([
  [7 + 1e-13, 0.5],
  [12, 0.999],
  [10, 1e-12],
  [10, 1e-16],
])("1e5 nodes on p = %d, e = %d ascend and stay between the turning points", (p, e) => {
  const orbit = boundOrbit({ p, e });
  const { r, drdt, meanAnomaly } = halfOrbitNodes(orbit, 1e5);
  expect(r.every((radius, k) => radius >= (r[k - 1] ?? orbit.rMin) && radius <= orbit.rMax)).toBe(true);
  expect(meanAnomaly.every((angle, k) => angle > (meanAnomaly[k - 1] ?? 0) && angle < Math.PI)).toBe(true);
  expect(drdt.every((speed) => speed > 0)).toBe(true);
});

test.each([10, 6, 4])("the circular orbit at p = %d has evenly spaced nodes, down to one", (p) => {
  for (const count of [1, 4]) {
    const nodes = halfOrbitNodes(boundOrbit({ p, e: 0 }), count);
    for (let k = 0; k < count; k++) {
      expect([nodes.r[k], nodes.drdt[k], nodes.deltaPhi[k], nodes.weight[k]]).toEqual([p, 0, 0, 1 / count]);
      expect(relativeError(nodes.meanAnomaly[k], (Math.PI * (k + 0.5)) / count)).toBeLessThan(1e-15);
    }
  }
});

test("keeps the rules in recent use, and drops the others once it holds too many nodes", () => {
  const orbit = boundOrbit({ p: 10, e: 0.2 });
  const [stale, recent] = [halfOrbitNodes(orbit, 1e5), halfOrbitNodes(orbit, 32)];
  halfOrbitNodes(orbit, 2e5);
  expect(halfOrbitNodes(orbit, 32) === recent).toBe(true);
  expect(halfOrbitNodes(orbit, 1e5) === stale).toBe(false);
});

test.each([0, 2.5, 1e7, NaN])("refuses a count of %d", (count) => {
  expect(() => halfOrbitNodes(boundOrbit({ p: 10, e: 0.2 }), count)).toThrow(InputError);
});
