import { boundOrbit } from "@emri/geodesic";
import { abs, add, complex, expI, multiply, scale, spinWeightedHarmonic } from "@emri/math";
import { expect, test } from "vitest";
import { modeAmplitudes, modeFlux, rwMode } from "../src/index.ts";
import pybhpt from "./fixtures/pybhpt.json" with { type: "json" };
import teukolsky from "./fixtures/teukolsky.json" with { type: "json" };
import { expectNear } from "./support.ts";

test.each(teukolsky.harmonics)("Z^up and Z^in are pybhpt's for e = $e, ($l, $m, $n)", ({ p, e, l, m, n, ...peer }) => {
  const { harmonics } = modeAmplitudes(boundOrbit({ p, e }), { l, m, tolerance: 1e-12 });
  const found = harmonics.find((harmonic) => harmonic.n === n);
  expect(found.omega).toBeCloseTo(peer.omega, 14);
  for (const side of ["up", "in"]) {
    // Where the true harmonics are negligible, those of pybhpt level off at 5e-12 of the peak.
    const peak = Math.max(...harmonics.map(({ teukolsky }) => abs(teukolsky[side])));
    expectNear(found.teukolsky[side], peer[side], found.teukolsky[side].error + 1e-12 * peak, side);
  }
});

test("the harmonics 2 Z^up/ω² add up to pybhpt's waveform", () => {
  const { p, e, lMax, theta, phi, points } = pybhpt.waveform;
  const { u, plus, cross } = points[1];
  let strain = complex(0);
  for (let l = 2; l <= lMax; l++) {
    for (let m = -l; m <= l; m++) {
      const angular = spinWeightedHarmonic({ s: -2, l, m, theta, phi });
      for (const { omega, teukolsky } of modeAmplitudes(boundOrbit({ p, e }), { l, m }).harmonics) {
        if (omega !== 0)
          strain = add(strain, multiply(multiply(teukolsky.up, angular), scale(expI(-omega * u), 2 / omega ** 2)));
      }
    }
  }
  expectNear(strain, [plus, -cross], 1e-10);
});

test.each([
  [10, 0.5, 2, 2],
  [10, 0.5, 7, 0],
  [7.0001, 0.5, 4, -1],
  [3000, 0.3, 6, 6],
  [1e6, 0.1, 12, 3],
  [10, 1e-6, 2, 0],
  [5, 0, 4, 0],
  [5, 0, 3, -2],
])("for p = %d, e = %d, (%d, %d) the errors are honest, and the fluxes and rwMode agree", (p, e, l, m) => {
  const orbit = boundOrbit({ p, e });
  const best = modeAmplitudes(orbit, { l, m, tolerance: 1e-13 });
  expect(best.harmonics.map(({ n }) => n)).toEqual(best.harmonics.map((_, k) => best.harmonics[0].n + k));
  for (const tolerance of [1e-3, 1e-8]) {
    const mode = modeAmplitudes(orbit, { l, m, tolerance });
    // Rounding limits the weak modes of the widest and the least eccentric orbit.
    expect(mode.converged).toBe(tolerance > 1e-8 || (p < 1e6 && e !== 1e-6));
    for (const exact of best.harmonics) {
      const found = mode.harmonics.find(({ n }) => n === exact.n);
      for (const side of ["plus", "minus"]) {
        const allowed = exact[side].error + (found?.[side].error ?? Math.max(tolerance, mode.error) * mode.peak[side]);
        expectNear(found?.[side] ?? complex(0), exact[side], allowed, `${side}, n = ${exact.n}`);
      }
    }
  }
  for (const { n, psi } of rwMode(orbit, { l, m }).harmonics) {
    const found = best.harmonics.find((harmonic) => harmonic.n === n);
    for (const side of found ? ["plus", "minus"] : [])
      expectNear(found[side], psi[side], found[side].error + 6 * psi[side].error);
  }
  const { energy } = modeFlux(orbit, { l, m });
  const weight = ((m === 0 ? 1 : 2) * (l - 1) * l * (l + 1) * (l + 2)) / (64 * Math.PI);
  for (const [side, flux] of Object.entries({ plus: energy.infinity, minus: energy.horizon })) {
    const sum = best.harmonics.reduce((total, each) => total + weight * (each.omega * abs(each[side])) ** 2, 0);
    expect(Math.abs(sum - flux)).toBeLessThanOrEqual(1e-9 * flux);
  }
});

test("amplitudes below the range of a double are not called converged", () => {
  expect(modeAmplitudes(boundOrbit({ p: 1e8, e: 0 }), { l: 100, m: 1 }).warning).toMatch(/underflow/);
});
