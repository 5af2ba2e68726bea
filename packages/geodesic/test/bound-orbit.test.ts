import { InputError } from "@emri/math";
import { integrate } from "@emri/ode";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { boundOrbit } from "../src/index.ts";
import { periodicState } from "../src/internal.ts";
import { referenceOrbits } from "./reference-orbits.ts";
import { anyOrbit, between, EPS, relativeError, seeded } from "./support.ts";

describe.each(referenceOrbits)("p = $p, e = $e", ({ p, e, states, ...frequencies }) => {
  const orbit = boundOrbit({ p, e });

  test("has correctly rounded frequencies and period", () => {
    expect(orbit).toMatchObject(frequencies);
  });

  test("matches 40-digit quadrature to a relative 1e-15, at χ = 1e-8 too", () => {
    for (const [chi, t, phi, tau, r, drdt] of states) {
      const state = orbit.atAnomaly(chi);
      for (const [key, exact] of Object.entries({ t, phi, tau, r, drdt })) {
        expect(relativeError(state[key], exact), `${key} at χ = ${chi}`).toBeLessThan(1e-15);
      }
      const ur =
        e * Math.sin(chi) * Math.sqrt((p - 6 - 2 * e + 4 * e * Math.sin(chi / 2) ** 2) / (p * (p - 3 - e * e)));
      expect(relativeError(state.fourVelocity.r, ur)).toBeLessThan(1e-15);
    }
  });

  test("finds χ and φ from t, to within what a relative 1e-15 in t moves them", () => {
    for (const [chi, t, phi] of states) {
      const state = orbit.at(t);
      const phiChange = Math.abs(t * state.dphidt);
      const chiChange = phiChange * Math.sqrt((p - 6 - 2 * e * Math.cos(chi)) / p);
      expect(Math.abs(state.chi - chi)).toBeLessThan(1e-15 * (Math.abs(chi) + chiChange));
      expect(Math.abs(state.phi - phi)).toBeLessThan(1e-15 * (Math.abs(phi) + phiChange));
    }
  });

  test("reaches its turning points exactly", () => {
    expect([orbit.at(0).r, orbit.at(orbit.radialPeriod / 2).r]).toEqual([orbit.rMin, orbit.rMax]);
  });
});

test.each([
  [8.75455, 0.764124],
  [7.50478, 0.188917],
  [7.1, 0.5],
  [40, 0.9],
])("p = %d, e = %d agrees with the geodesic equation integrated both ways, to 1e-11", (p, e) => {
  const orbit = boundOrbit({ p, e });
  const squareL = (p * p) / (p - 3 - e * e);
  const rMin = p / (1 + e);
  const energy = Math.sqrt((1 - 2 / rMin) * (1 + squareL / rMin ** 2));
  const points = [0.3, -0.1, 0.77, -0.5, 1.4].map((turns) => turns * orbit.radialPeriod);
  const { values } = integrate({
    derivative(_t, [r, ur], slope) {
      const force = -1 / r ** 2 + (squareL * (r - 3)) / r ** 4;
      slope.set([ur, force, Math.sqrt(squareL) / r ** 2, 1].map((rate) => (rate * (1 - 2 / r)) / energy));
    },
    start: 0,
    initial: [rMin, 0, 0, 0],
    points,
    tolerance: 1e-15,
  });
  points.forEach((t, i) => {
    const [r, ur, phi, tau] = values[i];
    const state = orbit.at(t);
    expect(relativeError(state.r, r)).toBeLessThan(1e-11);
    expect(Math.abs(state.fourVelocity.r - ur)).toBeLessThan(1e-11);
    expect(relativeError(state.phi, phi)).toBeLessThan(1e-11);
    expect(relativeError(state.tau, tau)).toBeLessThan(1e-11);
  });
});

test("at any time u·u = -1, r is between the turning points, and the motion is symmetric about t = 0", () => {
  fc.assert(
    fc.property(anyOrbit, between(0.001, 10), (orbit, turns) => {
      const { t, r, phi, tau, chi, drdt, fourVelocity: u } = orbit.at(turns * orbit.radialPeriod);
      const f = 1 - 2 / r;
      expect(Math.abs(-f * u.t ** 2 + u.r ** 2 / f + (r * u.phi) ** 2 + 1)).toBeLessThan(2e-15);
      expect(r >= orbit.rMin && r <= orbit.rMax).toBe(true);
      expect(orbit.at(-t)).toMatchObject({ r, phi: -phi, tau: -tau, chi: -chi, drdt: -drdt });
    }),
    seeded,
  );
});

test.each([
  [10, 0],
  [10, 0.2],
  [8.75455, 0.764124],
  [7.0001, 0.5],
])("on p = %d, e = %d, t and φ are continuous and increasing through multiples of π/2 in χ", (p, e) => {
  const orbit = boundOrbit({ p, e });
  for (let k = -6; k <= 6; k++) {
    const [before, on, after] = [-1e-14, 0, 1e-14].map((shift) => orbit.atAnomaly((k * Math.PI) / 2 + shift));
    const phiChange = (after.chi - before.chi) * Math.sqrt(p / (p - 6 - 2 * e * Math.cos(on.chi)));
    for (const [key, change] of Object.entries({ phi: phiChange, t: phiChange / on.dphidt })) {
      expect(before[key]).toBeLessThan(on[key]);
      expect(on[key]).toBeLessThan(after[key]);
      expect(Math.abs(after[key] - before[key] - change)).toBeLessThan(4 * EPS * (Math.abs(on[key]) + change));
    }
  }
});

test("a stable circular orbit has the Keplerian and epicyclic frequencies", () => {
  const orbit = boundOrbit({ p: 10, e: 0 });
  expect(orbit).toMatchObject({ rMin: 10, rMax: 10, omegaR: 0.02, stable: true });
  expect(relativeError(orbit.omegaPhi, 10 ** -1.5)).toBeLessThanOrEqual(EPS);
  expect(relativeError(orbit.at(-500).chi, -10)).toBeLessThanOrEqual(2 * EPS);
});

test.each([3 + 1e-9, 4, 5.5, 6])("the circular orbit at p = %d is unstable, finite, and has χ = φ", (p) => {
  const orbit = boundOrbit({ p, e: 0 });
  expect(orbit).toMatchObject({ omegaR: 0, stable: false, radialPeriod: orbit.azimuthalPeriod });
  const state = orbit.at(1000);
  expect(state).toMatchObject({ r: p, drdt: 0 });
  for (const angle of [state.phi, state.chi]) expect(relativeError(angle, 1000 * p ** -1.5)).toBeLessThan(1e-15);
  expect(relativeError(state.tau, 1000 * Math.sqrt((p - 3) / p))).toBeLessThan(1e-15);
  const { meanAzimuth, ...periodic } = periodicState(orbit, 1000);
  expect(Math.abs(Math.sin((meanAzimuth - 1000 / p ** 1.5) / 2))).toBeLessThan(1e-13);
  expect(periodic).toEqual({ meanAnomaly: 0, deltaPhi: 0, r: p, drdt: 0 });
});

test.each([1e-4, 1e-8, 1e-12, 1e-15])("at e = %d the motion is an epicycle, to a relative order e", (e) => {
  const { meanAnomaly, deltaPhi, drdt } = periodicState(boundOrbit({ p: 10, e }), 50);
  const tolerance = 3 * e + 2e-15;
  expect(relativeError(meanAnomaly, 1)).toBeLessThan(tolerance);
  expect(relativeError(drdt, 0.2 * e * Math.sin(1))).toBeLessThan(tolerance);
  // δ(dφ/dt)/Ω_φ = 2e (p-3)/(p-2) cos χ
  expect(relativeError(deltaPhi, 1.75 * Math.sqrt(2.5) * e * Math.sin(1))).toBeLessThan(tolerance);
});

test("the mean anomaly keeps its digits after three billion orbits", () => {
  // Ω_r is exactly 1/50, and Math.sin reduces its argument exactly.
  const { meanAnomaly } = periodicState(boundOrbit({ p: 10, e: 0 }), 1e12);
  expect(Math.abs(meanAnomaly - Math.atan2(Math.sin(2e10), Math.cos(2e10)))).toBeLessThan(1e-15);
});

test.each([NaN, Infinity, "3", undefined, 1e300])("refuses %o as a time or an anomaly", (value) => {
  const orbit = boundOrbit({ p: 10, e: 0.2 });
  expect(() => orbit.at(value)).toThrow(InputError);
  expect(() => orbit.atAnomaly(value)).toThrow(InputError);
});
