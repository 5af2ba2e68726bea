import { boundOrbit } from "@emri/geodesic";
import { abs, add, complex, expI, InputError, multiply, scale, subtract } from "@emri/math";
import { describe, expect, test } from "vitest";
import { oddJumps, radialSolutions, rwMode } from "../src/index.ts";
import { atReference, directCases, eccentric, expectNear, mild, roundOrbit } from "./support.ts";

const mode = rwMode(mild, { l: 2, m: 1, tolerance: 1e-12 });

test.each(directCases)("$name matches a direct solve to $tolerance", ({ orbit, l, m, tolerance, points }) => {
  const solved = rwMode(orbit, { l, m, tolerance });
  expect(solved).toMatchObject({ parity: "odd", converged: true, warning: undefined });
  for (const reference of points) {
    const { rw, r, psiScale, drScale } = reference;
    const point = atReference(solved, reference);
    const allowed = tolerance * Math.max(psiScale, tolerance < 1e-10 ? 0 : solved.scale);
    // The reference forms psi in doubles, from derivatives that cancel near the horizon.
    const referenceError = Math.max(1e-13 * psiScale, r * Number.EPSILON * drScale);
    expectNear(point.psi, rw.psi, Math.min(allowed, point.error + referenceError), `psi at r = ${r}`);
    // The metric is made of derivatives of psi, and in this gauge it grows with r.
    const size = Math.max(Math.hypot(...rw.h_t), l * solved.scale);
    expectNear(point.h_t, rw.h_t, 10 * tolerance * size, `h_t at r = ${r}`);
    expectNear(point.h_r, rw.h_r, (10 * tolerance * size * r) / (r - 2), `h_r at r = ${r}`);
  }
});

test.each([
  ["the paper's mild orbit", mild, 2, 1, 1e-12],
  ["the paper's eccentric orbit", eccentric, 2, 1, 1e-12],
  ["m = 0", mild, 3, 0, 1e-10],
  ["a windowed mode", boundOrbit({ p: 10, e: 0.5 }), 12, -7, 1e-10],
  ["an unstable circular orbit", boundOrbit({ p: 4, e: 0 }), 4, 3, 1e-12],
])("both master functions and the metric jump as they must at 20 times, for %s", (_, orbit, l, m, tolerance) => {
  const solved = rwMode(orbit, { l, m, tolerance });
  for (const t of roundOrbit(orbit, 20)) {
    const jumps = oddJumps(orbit, { l, m, t });
    for (const [field, exact] of [
      [solved, jumps],
      [solved.reggeWheeler, jumps.reggeWheeler],
    ]) {
      const { inner, outer } = field.atParticle(t);
      expectNear(subtract(outer.psi, inner.psi), exact.psi, inner.error + outer.error);
      for (const name of field.names) {
        const size = tolerance < 1e-10 || !name.startsWith("h_") ? 1 : 10 * l;
        expectNear(
          subtract(outer[name], inner[name]),
          exact[name],
          tolerance * size * solved.scale,
          `${name}, t = ${t}`,
        );
      }
    }
  }
});

test("the Regge-Wheeler function, from its own source, is f h_r/r", () => {
  for (const r of [2.5, 7, 9, 100]) {
    const expected = scale(mode.at({ t: 96.44, r }).h_r, (r - 2) / (r * r));
    expectNear(mode.reggeWheeler.at({ t: 96.44, r }).psi, expected, 1e-13 * mode.scale);
  }
});

describe("the harmonics", () => {
  test("run from nMin to nMax, at m Ω_φ + n Ω_r", () => {
    expect(mode.harmonics).toHaveLength(mode.nMax - mode.nMin + 1);
    mode.harmonics.forEach(({ n, omega }, k) => {
      expect(n).toBe(mode.nMin + k);
      expect(omega).toBeCloseTo(mild.omegaPhi + n * mild.omegaR, 15);
    });
  });

  test.each([
    [eccentric, 2, 1],
    [boundOrbit({ p: 10, e: 0.5 }), 12, -7],
  ])("obey C_RW = -iω C_o/2 within 8 times their root-mean-square errors (case %#)", (orbit, l, m) => {
    const { harmonics } = rwMode(orbit, { l, m });
    for (const side of ["plus", "minus"]) {
      const largest = Math.max(...harmonics.map(({ reggeWheeler }) => abs(reggeWheeler[side])));
      for (const { n, omega, psi, reggeWheeler } of harmonics) {
        const error = reggeWheeler[side].error + Math.abs(omega / 2) * psi[side].error;
        const expected = multiply(complex(0, -omega / 2), psi[side]);
        expectNear(reggeWheeler[side], expected, 8 * error, `${side}, n = ${n}`);
        if (l === 2) expectNear(reggeWheeler[side], expected, 1e-11 * largest, `${side}, n = ${n}`);
      }
    }
  });

  test.each([
    [2, 1],
    [3, 0],
  ])("rebuild psi from the radial solutions for l = %i, m = %i, to 1e-12", (l, m) => {
    const solved = rwMode(mild, { l, m });
    for (const [r, side, boundary] of [
      [4, "minus", "in"],
      [30, "plus", "up"],
    ]) {
      const terms = solved.harmonics.map(({ omega, psi }) => {
        const unit = omega === 0 && side === "plus" ? mild.p ** l : 1;
        const { value } = radialSolutions({ l, omega })[boundary]({ r });
        return multiply(multiply(psi[side], scale(value, unit)), expI(-omega * 17));
      });
      expectNear(solved.at({ t: 17, r }).psi, terms.reduce(add), 1e-12 * solved.scale);
    }
  });

  test("n = ±1 are in proportion to e, down to e = 1e-12", () => {
    const amplitudes = (e) => rwMode(boundOrbit({ p: 10, e }), { l: 2, m: 1, nRange: [-1, 1] }).harmonics;
    const [small, ...smaller] = [1e-4, 1e-8, 1e-12].map((e) => ({ e, harmonics: amplitudes(e) }));
    for (const { e, harmonics } of smaller) {
      for (const k of [0, 2]) {
        const expected = scale(small.harmonics[k].psi.plus, e / small.e);
        // Rounding leaves an ulp or so of the n = 0 amplitude.
        expectNear(harmonics[k].psi.plus, expected, (1e-6 + 1e-15 / e) * abs(expected));
      }
    }
    expect(amplitudes(0).map(({ n }) => n)).toEqual([0]);
  });
});

describe("sampling", () => {
  test("goes by time, then by radius as given, then by side, and agrees with single points", () => {
    const samples = mode.sample({ t: [96.44, -3], r: [40, 3, 8, 3], atParticle: true });
    expect([...samples.t]).toEqual([...Array(6).fill(96.44), ...Array(6).fill(-3)]);
    expect([...samples.outer]).toEqual([1, 0, 0, 0, 0, 1, 1, 0, 1, 0, 0, 1]);
    expect([...samples.particle]).toEqual([0, 0, 0, 0, 1, 1, 0, 0, 0, 0, 1, 1]);
    samples.t.forEach((t, k) => {
      const side = samples.outer[k] ? "outer" : "inner";
      const point = atReference(mode, { t, r: samples.r[k], side, particle: samples.particle[k] });
      expectNear(point.psi, [samples.values.psi.re[k], samples.values.psi.im[k]], 1e-15);
    });
  });

  test("gives every point of a large grid its own value", () => {
    const t = Array.from({ length: 2500 }, (_, k) => k / 7);
    const { psi } = mode.sample({ t, r: [8, 20] }).values;
    for (const k of [0, 2047, 2048, 2499]) {
      expectNear(mode.at({ t: t[k], r: 8 }).psi, [psi.re[2 * k], psi.im[2 * k]], 1e-15);
    }
  });

  test("reaches the horizon in r*, where the field is an ingoing wave", () => {
    const [near, nearer] = [-200, -600].map((rStar) => mode.at({ t: -rStar, rStar }));
    expect(nearer.r).toBe(2);
    expectNear(nearer.psi, near.psi, near.error + nearer.error);
    expect(abs(near.psi)).toBeGreaterThan(1e-3 * mode.scale);
  });

  test.each([
    [{ t: [0] }, /where/],
    [{ t: 0, r: [3] }, /array/],
    [{ t: [0], r: [2] }, /r must/],
    [{ t: [Number.NaN], r: [3] }, /t must/],
    [{ t: [0], rStar: [-601] }, /-600/],
    [{ t: [0], r: [3], rStar: [3] }, /not both/],
    [{ t: new Float64Array(4000), r: new Float64Array(4000) }, /at most/],
  ])("refuses a bad grid (case %#)", (grid, message) => {
    expect(() => mode.sample(grid)).toThrow(InputError);
    expect(() => mode.sample(grid)).toThrow(message);
  });
});
