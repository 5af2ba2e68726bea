import { expect, test } from "vitest";
import {
  abs,
  conjugate,
  expI,
  InputError,
  scale,
  sphericalHarmonic,
  spinWeightedHarmonic,
  subtract,
} from "../src/index.ts";
import { equatorialHarmonic } from "../src/internal.ts";

const distance = (a, b) => abs(subtract(a, b));

test("matches closed forms, with the Condon-Shortley phase", () => {
  const phi = 0.7;
  for (const theta of [0, 0.3, Math.PI / 2, 2.9, Math.PI]) {
    const [sine, cosine] = [Math.sin(theta), Math.cos(theta)];
    for (const [l, m, value] of [
      [0, 0, Math.sqrt(1 / 4)],
      [1, 1, -Math.sqrt(3 / 8) * sine],
      [1, -1, Math.sqrt(3 / 8) * sine],
      [2, 1, -Math.sqrt(15 / 8) * sine * cosine],
      [3, -2, Math.sqrt(105 / 32) * sine * sine * cosine],
    ]) {
      const exact = scale(expI(m * phi), value / Math.sqrt(Math.PI));
      expect(distance(sphericalHarmonic({ l, m, theta, phi }), exact)).toBeLessThan(1e-15);
    }
    const exact = scale(expI(2 * phi), Math.sqrt(5 / (64 * Math.PI)) * (1 + cosine) ** 2);
    expect(distance(spinWeightedHarmonic({ s: -2, l: 2, m: 2, theta, phi }), exact)).toBeLessThan(1e-15);
  }
});

// Goldberg's explicit sum with the Condon-Shortley factor (-1)^m, in mpmath 1.3 at 1500 digits.
test.each([
  [-2, 3, -1, 2.0, -0.09438234447964187],
  [-2, 20, 9, 0.7, 0.35954484862573605],
  [1, 5, 2, 0.4, 0.14831391948517966],
  [0, 100, 0, 0.001, 3.9892918531718684],
  [0, 100, 1, 3.14, 0.3190462774438542],
  [0, 100, 37, 1.1, -0.09454250547990335],
  [0, 100, -100, 0.01, 9.477861739887309e-201],
  [-2, 100, 2, 1e-6, 3.9993839150539623],
  [-2, 100, -71, 2.2, -0.4018669981688245],
  [2, 100, 50, 0.2, 1.1569735327310427e-17],
  [0, 2000, 700, 0.4, 0.7540485184104176],
  [-2, 2000, 1500, 1.9, 0.22127527563556112],
])("s = %d, l = %d, m = %d at θ = %d has a relative error below 1e-15 l", (s, l, m, theta, exact) => {
  expect(Math.abs(spinWeightedHarmonic({ s, l, m, theta, phi: 0 }).re / exact - 1)).toBeLessThan(1e-15 * l);
});

test.each([0, -2])("at l = 100 and s = %d, only m = -s survives at the north pole and m = s at the south", (s) => {
  const peak = Math.sqrt(201 / (4 * Math.PI));
  for (let m = -100; m <= 100; m++) {
    const at = (theta) => spinWeightedHarmonic({ s, l: 100, m, theta, phi: 0 }).re;
    expect(Math.abs(at(0) - (m === -s ? peak : 0))).toBeLessThan(1e-15);
    // Math.PI is 1.2e-16 short of the pole, and the slope there is up to 200.
    expect(Math.abs(at(Math.PI) - (m === s ? peak : 0))).toBeLessThan(3e-14);
  }
});

test.each([2, 7, 100, 500])("obeys the sum rule and the conjugation rule at l = %d", (l) => {
  for (const s of [0, -2, 1]) {
    for (const theta of [1e-5, 0.9, 2.4]) {
      let sum = 0;
      for (let m = -l; m <= l; m++) {
        const value = spinWeightedHarmonic({ s, l, m, theta, phi: 2 });
        const mirror = spinWeightedHarmonic({ s: -s, l, m: -m, theta, phi: 2 });
        expect(distance(conjugate(value), scale(mirror, (-1) ** (s + m)))).toBeLessThan(1e-15 * l);
        sum += abs(value) ** 2;
      }
      expect(Math.abs((4 * Math.PI * sum) / (2 * l + 1) - 1)).toBeLessThan(1e-15 * l);
    }
  }
});

test.each([0, 1, 2, 3, 25, 100])("the equatorial closed forms agree with the general harmonics at l = %d", (l) => {
  for (let m = -l; m <= l; m++) {
    const { value, dTheta } = equatorialHarmonic(l, m);
    const at = (s) => spinWeightedHarmonic({ s, l, m, theta: Math.PI / 2, phi: 0 }).re;
    // ∂θ Y = sqrt(l(l+1)) (₋₁Y - ₁Y)/2
    const slope = l === 0 ? 0 : (Math.sqrt(l * (l + 1)) * (at(-1) - at(1))) / 2;
    expect((l + m) % 2 === 0 ? dTheta : value).toBe(0);
    expect(Math.abs(value - at(0))).toBeLessThan(3e-16 * (l + 1));
    expect(Math.abs(dTheta - slope)).toBeLessThan(3e-16 * (l + 1) ** 2);
  }
});

test.each([
  [{ l: 2.5 }, /l must be an integer/],
  [{ l: "2" }, /but is "2"/],
  [{ l: 10_001 }, /l ≤ 10000/],
  [{ m: -3 }, /-2 ≤ m ≤ 2/],
  [{ s: 3 }, /-2 ≤ s ≤ 2/],
  [{ theta: 90 }, /theta ≤ 3.14/],
  [{ phi: NaN }, /phi/],
])("refuses %o by name", (change, message) => {
  const run = () => spinWeightedHarmonic({ s: -2, l: 2, m: 1, theta: 1, phi: 0, ...change });
  expect(run).toThrow(InputError);
  expect(run).toThrow(message);
});

test("the scalar harmonic does not ignore a spin weight", () => {
  expect(() => sphericalHarmonic({ s: -2, l: 2, m: 1, theta: 1, phi: 0 })).toThrow(/unknown key "s"/);
});
