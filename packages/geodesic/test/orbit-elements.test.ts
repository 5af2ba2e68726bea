import { InputError } from "@emri/math";
import fc from "fast-check";
import { expect, test } from "vitest";
import { boundOrbit, separatrix } from "../src/index.ts";
import { requireOrbit } from "../src/internal.ts";
import { anyOrbit, EPS, relativeError, seeded } from "./support.ts";

const circular = { energy: 0.8 / Math.sqrt(0.7), angularMomentum: 10 / Math.sqrt(7) };

test("turning points give the elements, and equal ones a circular orbit", () => {
  const { p, e } = boundOrbit({ rMin: 10, rMax: 30 });
  expect([p, e]).toEqual([15, 0.5]);
  expect(boundOrbit({ rMin: 4.7, rMax: 4.7 })).toMatchObject({ p: 4.7, e: 0, stable: false });
});

test("the turning points of an orbit give it back", () => {
  fc.assert(
    fc.property(anyOrbit, ({ p, e, rMin, rMax }) => {
      const again = boundOrbit({ rMin, rMax });
      expect(relativeError(again.p, p)).toBeLessThanOrEqual(EPS);
      expect(Math.abs(again.e - e)).toBeLessThanOrEqual(EPS);
    }),
    seeded,
  );
});

test("an orbit made from E and L has that E and L to rounding, and its (p, e) reproduce it bit for bit", () => {
  fc.assert(
    fc.property(anyOrbit, ({ p, energy, angularMomentum }) => {
      const orbit = boundOrbit({ energy, angularMomentum });
      expect(relativeError(orbit.energy, energy)).toBeLessThanOrEqual(5 * EPS);
      expect(relativeError(orbit.angularMomentum, angularMomentum)).toBeLessThanOrEqual(2 * EPS);
      expect(relativeError(orbit.p, p)).toBeLessThan(1e-9);
      const copy = boundOrbit({ p: orbit.p, e: orbit.e });
      expect(JSON.stringify([copy, copy.at(1234.5)])).toBe(JSON.stringify([orbit, orbit.at(1234.5)]));
    }),
    seeded,
  );
});

test("E and L within a few ulps of a circular orbit's give that orbit", () => {
  for (let i = -5; i <= 5; i++) {
    for (let j = -5; j <= 5; j++) {
      const { p, e } = boundOrbit({
        energy: circular.energy + (i * EPS) / 2,
        angularMomentum: circular.angularMomentum + j * 2 * EPS,
      });
      expect(Math.abs(p - 10)).toBeLessThan(1e-13);
      expect(e).toBeGreaterThanOrEqual(0);
      expect(e).toBeLessThan(3e-7);
    }
  }
});

test("E and L of the innermost stable circular orbit give it, however they round", () => {
  for (const ulps of [-2, 0, 2]) {
    const { p, e } = boundOrbit({ energy: Math.sqrt(8 / 9), angularMomentum: Math.sqrt(12) + ulps * 2 * EPS });
    expect(Math.abs(p - 6)).toBeLessThan(2e-7);
    expect(e).toBe(0);
  }
});

test.each([
  [{ p: 7, e: 0.5 }, /separatrix 6 \+ 2e = 7 /],
  [{ p: 6.4, e: 0.2 }, /separatrix 6 \+ 2e = 6.4 /],
  [{ p: 6.999999, e: 0.5 }, /= 7 .*but is 6.999999/],
  [{ p: 5, e: 1e-12 }, /separatrix/],
  [{ p: 10, e: 1 }, /0 ≤ e < 1, but is 1/],
  [{ p: 10, e: 1.2 }, /0 ≤ e < 1, but is 1.2/],
  [{ p: 10, e: -0.1 }, /0 ≤ e < 1, but is -0.1/],
  [{ p: 3, e: 0 }, /light ring, p = 3/],
  [{ p: 2e8, e: 0 }, /at most 1e\+8/],
  [{ p: "10", e: 0 }, /p must be a finite number, but is "10"/],
  [{ p: "10abc", e: 0 }, /"10abc"/],
  [{ p: 10, e: "" }, /but is ""/],
  [{ p: NaN, e: 0 }, /but is NaN/],
  [{ p: 10 }, /e must be/],
  [{}, /exactly one of these pairs/],
  [{ p: 10, e: 0.1, rMin: 8 }, /exactly one of these pairs/],
  [{ p: 10, ecc: 0.1 }, /unknown key "ecc"/],
  [null, /must be an object/],
  [{ rMin: 20, rMax: 10 }, /at most rMax = 10/],
  [{ rMin: 5, rMax: 10 }, /rMin = 5 and rMax = 10 give p = .*separatrix/],
  [{ rMin: 10, rMax: 1e19 }, /e must be below 1/],
  [{ ...circular, energy: circular.energy - 1e-6 }, /at least that of the circular orbit, 0.95618288746751/],
  [{ energy: 1, angularMomentum: 5 }, /0 < energy < 1/],
  [{ energy: 0.99, angularMomentum: 3.6 }, /below that of the separatrix, 0.9/],
  [{ energy: 0.6 / Math.sqrt(0.4), angularMomentum: 5 / Math.sqrt(2) }, /unstable circular orbit by its radius/],
  [{ energy: 0.95, angularMomentum: 3 }, /at least sqrt\(12\)/],
])("refuses %o, quoting the limit", (parameters, message) => {
  expect(() => boundOrbit(parameters)).toThrow(InputError);
  expect(() => boundOrbit(parameters)).toThrow(message);
});

test("refuses every separatrix orbit written with three decimals, and takes it 1e-14 further out", () => {
  for (let k = 1; k < 1000; k++) {
    const [p, e] = [(6000 + 2 * k) / 1000, k / 1000];
    expect(() => boundOrbit({ p, e })).toThrow(/separatrix/);
    expect(() => boundOrbit({ p: separatrix(e), e })).toThrow(/separatrix/);
    expect(boundOrbit({ p: p + 1e-14, e }).omegaR).toBeGreaterThan(0);
  }
});

test("an orbit cannot be changed, and a copy of its fields is not an orbit", () => {
  const orbit = boundOrbit({ p: 10, e: 0.2 });
  expect(requireOrbit(orbit)).toBe(orbit);
  expect(() => Object.assign(orbit, { p: 11 })).toThrow(TypeError);
  for (const value of [{ ...orbit }, null, 10]) expect(() => requireOrbit(value)).toThrow(/made by boundOrbit/);
});
