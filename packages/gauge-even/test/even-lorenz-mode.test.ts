import { boundOrbit } from "@emri/geodesic";
import { abs, add, complex, conjugate, InputError, scale, subtract } from "@emri/math";
import { rwMode } from "@emri/rwz-ehs";
import { expect, test } from "vitest";
import { directMode } from "../../direct/src/index.ts";
import { lorenzMode } from "../../gauge-odd/src/index.ts";
import { atReference, expectNear, roundOrbit } from "../../rwz-ehs/test/support.ts";
import { evenLorenzJumps, evenLorenzMode } from "../src/index.ts";
import fixture from "./fixtures/even-fields.json" with { type: "json" };

/** What a point's error is multiplied by for each amplitude. */
const factors = (l) => ({ h1: 1, h2: 1, h3: 1, h4: l + 1, h5: l + 1, h6: 1, h7: (l + 1) ** 2 });
const mild = boundOrbit({ p: 10, e: 0.2 });

test.each(fixture.cases)("$name matches the reference within its error, and its derivatives to 2e-9", (entry) => {
  const { p, e, l, m } = entry;
  const odd = (l + m) % 2 === 1;
  const mode = (odd ? lorenzMode : evenLorenzMode)(boundOrbit({ p, e }), { l, m });
  for (const expected of entry.points) {
    const point = atReference(mode.bls, expected);
    expect(point.converged).toBe(true);
    for (const [name, factor] of Object.entries(odd ? { h8: 4, h9: 4 } : factors(l))) {
      expectNear(point[name], expected[name], factor * (point.error + 1e-13 * mode.scale), name);
      const slope = (2e-9 * factor * mode.scale * (l + 1)) / p;
      expectNear(point[`dr_${name}`], expected[`dr_${name}`], slope / (1 - 2 / point.r), `dr_${name}`);
      expectNear(point[`dt_${name}`], expected[`dt_${name}`], slope, `dt_${name}`);
    }
  }
});

test.each([
  [7.61, 0.8, 0, 0],
  [1000, 0.4, 0, 0],
  [3.1, 0, 0, 0],
  [12, 0.8, 1, 1],
  [1000, 0.4, 1, -1],
  [50, 0.8, 2, 2],
  [1000, 0.8, 2, 0],
  [7.61, 0.8, 3, 1],
  [10.822436393675211, 0.2, 2, 2],
  [1000, 0, 40, 0],
  [6.21, 0.1, 40, 38],
])("p = %d, e = %d, l = %i, m = %i meets 1e-10 from r = 2.001 to 1e6, and jumps as it must", (p, e, l, m) => {
  const orbit = boundOrbit({ p, e });
  const mode = evenLorenzMode(orbit, { l, m });
  const t = roundOrbit(orbit, 7);
  expect([mode.warning, mode.sample({ t, r: [2.001, 3, 1e4, 1e6] }).warning]).toEqual([undefined, undefined]);
  for (const time of t) {
    const sides = mode.bls.atParticle(time);
    for (const [name, factor] of Object.entries(factors(l))) {
      expectNear(sides.outer[name], sides.inner[name], factor * (sides.outer.error + sides.inner.error), name);
    }
    const { inner, outer } = mode.atParticle(time);
    const jumps = evenLorenzJumps(orbit, { l, m, t: time });
    for (const name of ["dr_h_tt", "dr_h_tr", "dr_h_rr", "dr_K", "dt_K", "dr_G"]) {
      expectNear(subtract(outer[name], inner[name]), jumps[name], 2e-9 * abs(jumps.dr_h_rr), name);
    }
  }
});

test("far out, the waves are outgoing and keep their digits", () => {
  // In an outgoing wave h2 = -h1 and h5 = -h4, up to terms in 1/r.
  for (const l of [1, 2, 5]) {
    const { bls, scale: size } = evenLorenzMode(boundOrbit({ p: 10, e: 0 }), { l, m: l });
    const { h1, h2, h4, h5 } = bls.at({ t: 0, r: 1e13 });
    expectNear(add(h1, h2), complex(0), 1e-10 * size);
    expectNear(add(h4, h5), complex(0), 1e-10 * size);
    expect(abs(h1) + abs(h4)).toBeGreaterThan(1e-6 * size);
  }
});

test("undoing the generator gives K in Regge-Wheeler gauge, to 1e-10", () => {
  const [lorenz, regge] = [evenLorenzMode, rwMode].map((solve) => solve(mild, { l: 3, m: 1 }));
  for (const r of [3, 9, 50]) {
    const { K, xi_r, xi_e } = lorenz.at({ t: 30, r });
    const undone = add(K, subtract(scale(xi_r, (2 * (r - 2)) / (r * r)), scale(xi_e, 12 / (r * r))));
    expectNear(undone, regge.at({ t: 30, r }).K, 1e-10);
    expectNear(lorenz.generator.at({ t: 30, r }).xi_e, xi_e, 1e-13);
  }
});

test("the monopole's h_tt tends to -2/sqrt(r(r - 3)) for a circular orbit", () => {
  const far = evenLorenzMode(boundOrbit({ p: 10, e: 0 }), { l: 0, m: 0 }).at({ t: 0, r: 1e14 });
  expectNear(scale(far.h_tt, 1 / Math.sqrt(4 * Math.PI)), complex(-2 / Math.sqrt(70)), 1e-13);
  expect([far.converged, far.j_t, far.G]).toEqual([true, complex(0), complex(0)]);
});

test("the opposite m gives the conjugate, times (-1)^m", () => {
  const [plus, minus] = [1, -1].map((m) => evenLorenzMode(mild, { l: 1, m }).at({ t: 30, r: 12 }));
  expectNear(minus.j_r, scale(conjugate(plus.j_r), -1), 1e-11);
});

test("a range of n without the static harmonic counts it as error", () => {
  const { h3, error, converged } = evenLorenzMode(mild, { l: 0, m: 0, nRange: [1, 3] }).bls.at({ t: 0, r: 5 });
  expect(converged).toBe(false);
  expectNear(h3, evenLorenzMode(mild, { l: 0, m: 0 }).bls.at({ t: 0, r: 5 }).h3, error);
});

test("the amplitudes of H give the trace far out", () => {
  const mode = evenLorenzMode(boundOrbit({ p: 10, e: 0 }), { l: 2, m: 2 });
  const { h3, h6 } = mode.bls.at({ t: 1e9, rStar: 1e9 });
  expectNear(subtract(h3, h6), mode.harmonics[0].H.plus, 1e-6 * abs(mode.harmonics[0].H.plus));
});

test.each([
  [{ l: 2, m: 1 }, /odd parity/],
  [{ l: 0, m: 2 }, /m must/],
  [{ l: -1, m: 1 }, /0 ≤ l ≤ 100/],
])("refuses %o", (options, message) => {
  expect(() => evenLorenzMode(mild, options)).toThrow(InputError);
  expect(() => evenLorenzMode(mild, options)).toThrow(message);
});

test.each([
  [6, 1, 1],
  [3.1, 2, 2],
  [6.0164, 2, 2],
  [4, 4, 4],
])("at p = %d, l = %i, m = %i the error covers what the march gathers in the wave zone", (p, l, m) => {
  const [ours, direct] = [evenLorenzMode, directMode].map((solve) => solve(boundOrbit({ p, e: 0 }), { l, m }).bls);
  for (const r of [2.5, 2 * p, 5 * p, 1e3]) {
    const [a, b] = [ours, direct].map((field) => field.at({ t: 0, r }));
    for (const [name, factor] of Object.entries(factors(l))) expectNear(a[name], b[name], factor * (a.error + b.error));
  }
});
