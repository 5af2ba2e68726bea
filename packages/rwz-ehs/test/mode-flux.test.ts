import { boundOrbit } from "@emri/geodesic";
import { abs, InputError } from "@emri/math";
import { expect, test } from "vitest";
import { fluxes, modeFlux, rwMode } from "../src/index.ts";

const four = ({ energy, angularMomentum: l }) => [energy.infinity, energy.horizon, l.infinity, l.horizon];
const ORBIT = boundOrbit({ p: 10, e: 0.5 });

function expectWithinErrors(actual, expected) {
  four(actual).forEach((value, k) => {
    const allowed = four(actual.absoluteError)[k] + four(expected.absoluteError)[k];
    expect(Math.abs(value - four(expected)[k])).toBeLessThanOrEqual(allowed);
  });
}

// rwMode integrates other sources, on other nodes, and over a fixed range of n. It is good to about 1e-9 here.
test.each([
  [7, 0],
  [8, 1],
  [6, 2],
  [5, -5],
])("l = %i, m = %i meets 1e-10 of its own fluxes, and matches the amplitudes of rwMode to 1e-9", (l, m) => {
  const mode = modeFlux(ORBIT, { l, m });
  expect(mode).toMatchObject({ l, m: Math.abs(m), converged: true });
  const factor = ((m === 0 ? 1 : 2) * (l - 1) * l * (l + 1) * (l + 2)) / (64 * Math.PI);
  const { harmonics } = rwMode(ORBIT, { l, m, tolerance: 1e-12, nRange: [-60, 60], windows: "off" });
  const sum = (side, weight) =>
    harmonics.reduce((total, { omega, psi }) => total + factor * weight(omega) * abs(psi[side]) ** 2, 0);
  const expected = [(omega) => omega * omega, (omega) => m * omega].flatMap((weight) =>
    ["plus", "minus"].map((side) => sum(side, weight)),
  );
  four(mode).forEach((value, k) => {
    expect(Math.abs(value - expected[k])).toBeLessThanOrEqual(1e-9 * Math.abs(expected[k]));
  });
});

test("l = m = 2 at r = 10 carries the fluxes of the Black Hole Perturbation Toolkit, and m = 0 exactly none", () => {
  const circular = boundOrbit({ p: 10, e: 0 });
  const { energy } = modeFlux(circular, { l: 2, m: 2 });
  expect(energy.infinity / (2 * 2.6843977395510576e-5)).toBeCloseTo(1, 12);
  expect(energy.horizon / (2 * 5.654138734536936e-9)).toBeCloseTo(1, 12);
  const still = modeFlux(circular, { l: 2, m: 0 });
  expect([...four(still), ...four(still.absoluteError), still.error]).toEqual(Array(9).fill(0));
});

test.each([
  [10, 0.5, 1e-10],
  [57.044088379272694, 0.6923350381815504, 3.992777259894374e-4],
])("at p = %f, e = %f the modes and harmonics of a sum lie within their absolute errors", (p, e, tolerance) => {
  const orbit = boundOrbit({ p, e });
  for (const mode of fluxes(orbit, { tolerance, lMax: 9 }).modes.filter(({ l }) => l % 3 === 0)) {
    const alone = modeFlux(orbit, { l: mode.l, m: mode.m, tolerance: 1e-8 });
    expectWithinErrors(mode, alone);
    for (const harmonic of mode.harmonics) {
      const same = alone.harmonics.find(({ n }) => n === harmonic.n);
      if (same) expectWithinErrors(harmonic, same);
    }
  }
});

test("rounding that does not average out is not claimed to: m = 0 goes as e² to within its error", () => {
  const scaled = (e, tolerance) => {
    const { energy, error } = modeFlux(boundOrbit({ p: 7, e }), { l: 2, m: 0, tolerance });
    return { value: energy.infinity / e ** 2, error };
  };
  const { value, error } = scaled(2e-10, scaled(2e-10, 1e-15).error / 3.5);
  expect(Math.abs(value / scaled(1e-5, 1e-9).value - 1)).toBeLessThan(error);
});

test.each([
  [{ p: 10, e: 0.5 }, 20, /rounding/],
  [{ p: 1e8, e: 0 }, 100, /underflow/],
])("at %o, l = %i, m = 1 says that it has no digit", (elements, l, cause) => {
  const mode = modeFlux(boundOrbit(elements), { l, m: 1 });
  expect(mode).toMatchObject({ converged: false, error: 1, warning: expect.stringMatching(cause) });
});

test.each([{ l: 1, m: 0 }, { l: 2, m: 3 }, { l: 2 }, { l: 2, m: 2, lMax: 3 }])("%o is refused", (options) => {
  expect(() => modeFlux(ORBIT, options)).toThrow(InputError);
});
