import { boundOrbit } from "@emri/geodesic";
import { abs, InputError } from "@emri/math";
import { expect, test } from "vitest";
import { fluxes, rwMode } from "../src/index.ts";
import { fluxPlan, solveShell } from "../src/internal.ts";
import pybhpt from "./fixtures/pybhpt.json" with { type: "json" };

const four = ({ energy, angularMomentum: l }) => [energy.infinity, energy.horizon, l.infinity, l.horizon];
const miss = (actual, expected) => Math.abs(actual / expected - 1);
const worstMiss = (actual, expected) => Math.max(...four(actual).map((value, k) => miss(value, four(expected)[k])));

test.each(pybhpt.fluxes)("p = $p, e = $e matches pybhpt to 1e-11, and within its error at any tolerance", (known) => {
  for (const tolerance of [1e-3, 1e-7, 1e-12]) {
    const result = fluxes(boundOrbit({ p: known.p, e: known.e }), {
      tolerance,
      lMax: known.complete ? undefined : known.lMax,
    });
    expect(result.converged).toBe(true);
    expect(result.error).toBeLessThanOrEqual(tolerance);
    expect(worstMiss(result, known)).toBeLessThan(result.error + 1e-12);
  }
});

test("l = m = 2 at r = 10 carries the fluxes of the Black Hole Perturbation Toolkit, doubled for m = -2", () => {
  const { energy, harmonics } = fluxes(boundOrbit({ p: 10, e: 0 })).modes.find(({ l, m }) => l === 2 && m === 2);
  expect(miss(energy.infinity, 2 * 2.6843977395510576e-5)).toBeLessThan(1e-13);
  expect(miss(energy.horizon, 2 * 5.654138734536936e-9)).toBeLessThan(1e-13);
  expect(harmonics.map(({ n }) => n)).toEqual([0]);
});

test.each([0, 0.4, 0.9])("at e = %f the fluxes and the drift tend to those of Peters and Mathews as 1/p", (e) => {
  const x = e * e;
  const departures = (p) => {
    const { energy, angularMomentum, evolution, converged } = fluxes(boundOrbit({ p, e }));
    const common = (1 - x) ** 1.5;
    expect(converged).toBe(true);
    return [
      energy.infinity / (6.4 * common * p ** -5 * (1 + (73 / 24) * x + (37 / 96) * x * x)),
      angularMomentum.infinity / (6.4 * common * p ** -3.5 * (1 + (7 / 8) * x)),
      evolution.dpdt / (-12.8 * common * p ** -3 * (1 + (7 / 8) * x)),
      // The leading horizon flux, from tidal heating.
      angularMomentum.horizon / (6.4 * common * p ** -7.5 * (1 + 7.5 * x + (45 / 8) * x * x + (5 / 16) * x ** 3)),
      ...(e > 0 ? [evolution.dedt / ((-304 / 15) * e * common * p ** -4 * (1 + (121 / 304) * x))] : []),
    ].map((ratio) => (ratio - 1) * p);
  };
  const [near, far] = [departures(1e6), departures(1e7)];
  far.forEach((coefficient, k) => {
    expect(Math.abs(coefficient)).toBeLessThan(30);
    expect(Math.abs(coefficient - near[k])).toBeLessThan(0.05);
  });
});

test("the drift balances the fluxes", () => {
  const [p, e, h] = [8, 0.4, 1e-4];
  const { energy, angularMomentum, evolution } = fluxes(boundOrbit({ p, e }), { lMax: 4 });
  const [after, before] = [h, -h].map((t) => boundOrbit({ p: p + t * evolution.dpdt, e: e + t * evolution.dedt }));
  expect(miss((before.energy - after.energy) / (2 * h), energy.infinity + energy.horizon)).toBeLessThan(1e-8);
  const lost = (before.angularMomentum - after.angularMomentum) / (2 * h);
  expect(miss(lost, angularMomentum.infinity + angularMomentum.horizon)).toBeLessThan(1e-8);
});

test.each([6.01, 10])("at p = %f, de/dt over e and dp/dt have limits as e → 0, with honest errors", (p) => {
  const drift = (e) => {
    const { evolution, converged } = fluxes(boundOrbit({ p, e }), { lMax: 4 });
    expect(converged).toBe(true);
    return evolution;
  };
  // Richardson's limit from two eccentricities that lose no digits.
  const step = 3e-4 * Math.min(1, p - 6);
  const limit = (4 * (drift(step).dedt / step) - drift(2 * step).dedt / (2 * step)) / 3;
  for (const e of [1e-5 * Math.min(1, p - 6), 1e-9, 1e-200]) {
    const { dpdt, dedt, error } = drift(e);
    expect(miss(dedt / e, limit)).toBeLessThan(1e-7);
    expect(error.dedt / Math.abs(dedt)).toBeLessThan(1e-6);
    expect(miss(dpdt, drift(0).dpdt)).toBeLessThan(1e-8);
  }
  expect(drift(0).dedt).toBe(0);
});

test.each([
  [8.75455, 0.764124],
  [7.001, 0.5],
  [6.974716, 0.0354],
  [6.016805, 7e-7],
])("at p = %f, e = %f each mode is within its error of an unbroken sum over n", (p, e) => {
  const orbit = boundOrbit({ p, e });
  const result = fluxes(orbit, { lMax: 4, tolerance: 1e-7 });
  for (const { l, m, energy, error, harmonics } of result.modes) {
    const weight = ((m > 0 ? 2 : 1) * (l - 1) * l * (l + 1) * (l + 2)) / (64 * Math.PI);
    const all = rwMode(orbit, { l, m }).harmonics;
    for (const [side, amplitude] of [
      ["infinity", "plus"],
      ["horizon", "minus"],
    ]) {
      const whole = all.reduce((total, { omega, psi }) => total + weight * (omega * abs(psi[amplitude])) ** 2, 0);
      expect(Math.abs(energy[side] - whole) / result.energy[side], `${l}, ${m}`).toBeLessThan(error + 1e-12);
    }
    for (const { n, omega } of harmonics) expect(omega).toBeCloseTo(m * orbit.omegaPhi + n * orbit.omegaR, 14);
  }
});

test.each([
  [197.6961, 0.648, 1e-10],
  [911.3319, 0.47, 1e-2],
])("at p = %f, e = %f no weak mode stops in a dip of its spectrum", (p, e, tolerance) => {
  const [rough, fine] = [tolerance, 1e-15].map((each) => fluxes(boundOrbit({ p, e }), { tolerance: each, lMax: 6 }));
  rough.modes.forEach(({ l, m, energy, error }, k) => {
    const missing = Math.abs(energy.infinity - fine.modes[k].energy.infinity) / fine.energy.infinity;
    expect(missing, `${l}, ${m}`).toBeLessThan(error + fine.modes[k].error);
  });
});

test.each([1e-8, 1e-9])("at tolerance %f the counter-rotating m = -l is not lost behind weaker bands", (tolerance) => {
  const orbit = boundOrbit({ p: 1e5, e: 0.9 });
  const [rough, fine] = [tolerance, 1e-12].map((each) => fluxes(orbit, { tolerance: each, lMax: 3 }));
  rough.modes.forEach(({ l, m, angularMomentum, error }, k) => {
    const missing = Math.abs(angularMomentum.infinity - fine.modes[k].angularMomentum.infinity);
    expect(missing / fine.angularMomentum.infinity, `${l}, ${m}`).toBeLessThan(error + fine.modes[k].error);
  });
});

test("tasks that are copied and solved apart, in any order, give the same bits", () => {
  const orbit = boundOrbit({ p: 12, e: 0.3 });
  const seen = [];
  const plan = fluxPlan(orbit, { tolerance: 1e-7 });
  let step = plan.next();
  while (!step.done) {
    const shells = step.value.tasks.toReversed().map((task) => structuredClone(solveShell(structuredClone(task))));
    step = plan.next(shells.reverse());
  }
  expect(step.value).toEqual(fluxes(orbit, { tolerance: 1e-7, onProgress: ({ l }) => seen.push(l) }));
  expect(seen.at(-1)).toBe(step.value.lMax);
});

test("a tolerance below rounding is reported as missed, and an unstable orbit has no drift", () => {
  const result = fluxes(boundOrbit({ p: 5, e: 0 }), { tolerance: 1e-15, lMax: 3 });
  expect(result).toMatchObject({ converged: false, warning: expect.stringMatching(/rounding/), evolution: undefined });
});

test.each([
  [{ p: 10, e: 0.999 }, {}, /harmonics up to about .* the limit is 12000/],
  [{ p: 3.01, e: 0 }, {}, /multipoles up to about .* the limit is 100/],
  [{ p: 10, e: 0 }, { lMax: 1 }, /dipole/],
  [{ p: 10, e: 0 }, { tol: 1e-3 }, /unknown key "tol"/],
  [{ p: 10, e: 0 }, { onProgress: 1 }, /must be a function/],
])("%o with %o is refused", (elements, options, message) => {
  const attempt = () => fluxes(boundOrbit(elements), options);
  expect(attempt).toThrow(InputError);
  expect(attempt).toThrow(message);
});
