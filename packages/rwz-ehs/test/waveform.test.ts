import { boundOrbit } from "@emri/geodesic";
import { abs, add, complex, conjugate, InputError, multiply, scale, spinWeightedHarmonic } from "@emri/math";
import { expect, test } from "vitest";
import { physicalUnits, rwMode, waveform } from "../src/index.ts";
import pybhpt from "./fixtures/pybhpt.json" with { type: "json" };
import { expectNear } from "./support.ts";

const { p, e, lMax, theta, phi, points } = pybhpt.waveform;
const orbit = boundOrbit({ p, e });
const waves = waveform(orbit, { lMax });

test("both polarisations match pybhpt to 1e-10 of the peak and within their error, signs included", () => {
  const strain = waves.strain({ theta, phi });
  expect(strain.converged).toBe(true);
  for (const { u, plus, cross } of points) {
    const value = strain.at(u);
    expect(value.error).toBeLessThan(1e-10 * strain.peak);
    expectNear(complex(value.plus, value.cross), [plus, cross], value.error + 1e-12);
  }
});

test.each([0, 1, Math.PI / 2, Math.PI])("at θ = %f the strain tends to the signed quadrupole formula as v", (theta) => {
  const phi = 0.7;
  const departure = (p) => {
    const wide = boundOrbit({ p, e: 0.4 });
    const strain = waveform(wide, { tolerance: 1e-8 }).strain({ theta, phi });
    const misses = [0, 1, 2.5, 4].map((chi) => {
      const { t, r, drdt, dphidt, phi: azimuth } = wide.atAnomaly(chi);
      const [cos, sin] = [Math.cos(azimuth - phi), Math.sin(azimuth - phi)];
      // h_ij = 4 (v_i v_j - n_i n_j/r), projected on the observer's θ and φ axes.
      const n = [cos * Math.cos(theta), sin];
      const v = [(drdt * cos - r * dphidt * sin) * Math.cos(theta), drdt * sin + r * dphidt * cos];
      const h = (i, j) => 4 * (v[i] * v[j] - (n[i] * n[j]) / r);
      const { plus, cross } = strain.at(t);
      return Math.hypot(plus - (h(0, 0) - h(1, 1)) / 2, cross - h(0, 1)) / strain.peak;
    });
    return Math.max(...misses);
  };
  const [near, far] = [departure(1e4), departure(1e6)];
  expect(far).toBeLessThan(3e-3);
  // The first correction is of order v, and on the axis of order v².
  expect(Math.log10(near / far)).toBeCloseTo(Math.abs(Math.sin(theta)) < 1e-9 ? 2 : 1, 0);
});

test.each([
  [2, 2],
  [2, 0],
  [3, 0],
  [3, -2],
  [4, 1],
])("the mode l = %i, m = %i is the master function far away, and obeys its symmetry", (l, m) => {
  const [u, rStar] = [64, 2 ** 33];
  const { psi } = rwMode(orbit, { l, m }).at({ t: u + rStar, rStar });
  const size = Math.sqrt((l - 1) * l * (l + 1) * (l + 2)) / 2;
  const value = waves.mode({ l, m }).at(u);
  expectNear(value, multiply(psi, (l + m) % 2 === 0 ? complex(size) : complex(0, -size)), 1e-5 * abs(value));
  expectNear(waves.mode({ l, m: -m }).at(u), scale(conjugate(value), (-1) ** l), 1e-14);
});

test("the modes add up to the strain, and no sample depends on the others", () => {
  const times = Array.from({ length: 601 }, (_, k) => k / 2);
  const strain = waves.strain({ theta: 2, phi: -1 });
  const { plus, cross } = strain.sample(times);
  let total = complex(0);
  for (let l = 2; l <= lMax; l++) {
    for (let m = -l; m <= l; m++) {
      total = add(
        total,
        multiply(waves.mode({ l, m }).at(300), spinWeightedHarmonic({ s: -2, l, m, theta: 2, phi: -1 })),
      );
    }
  }
  expectNear(total, [plus[600], -cross[600]], 1e-14);
  for (const k of [0, 255, 257, 600]) expect(strain.at(times[k])).toMatchObject({ plus: plus[k], cross: cross[k] });
});

test.each([
  [12, 0.3],
  [6.016805, 7e-7],
])("at p = %f, e = %f the error covers the multipoles and harmonics that are left out", (p, e) => {
  const [rough, fine] = [1e-4, 1e-7].map((tolerance) =>
    waveform(boundOrbit({ p, e }), { tolerance }).strain({ theta: 1.5, phi: 0 }),
  );
  expect(rough.converged && fine.converged).toBe(true);
  for (let u = 0; u < 400; u += 7) {
    const [a, b] = [rough.at(u), fine.at(u)];
    expectNear(complex(a.plus, a.cross), [b.plus, b.cross], a.error);
  }
});

test("a solar mass is 4.925490948 microseconds, and 1476.625038 metres", () => {
  const { seconds, strain } = physicalUnits({ mass: 1e6, particleMass: 10, distance: 1000 });
  expect(seconds).toBeCloseTo(4.925490948, 8);
  expect((strain * 3.0856775814913673e25) / 10).toBeCloseTo(1476.625038, 5);
});

test.each([
  [() => waves.strain({ theta: 4, phi: 0 }), /theta/],
  [() => waves.strain({ theta: 1 }), /phi/],
  [() => waves.mode({ l: 5, m: 0 }), /2 ≤ l ≤ 4/],
  [() => waves.mode({ l: 2, m: 2 }).at(Number.NaN), /u must be/],
  [() => waves.strain({ theta, phi }).sample(3), /u must be an array/],
  [() => physicalUnits({ mass: 1, particleMass: 2, distance: 1 }), /at most the black hole's/],
])("bad input is refused by name (%#)", (attempt, message) => {
  expect(attempt).toThrow(InputError);
  expect(attempt).toThrow(message);
});
