import { tortoise } from "@emri/geodesic";
import { abs, add, complex, expI, multiply, scale, subtract } from "@emri/math";
import { radialSolutions, rwMode } from "@emri/rwz-ehs";
import { test } from "vitest";
import { expectNear, mild, slopeOf } from "../../rwz-ehs/test/support.ts";
import { lorenzJumps, lorenzMode } from "../src/index.ts";

const options = { l: 2, m: 1, tolerance: 1e-12 };
const mode = lorenzMode(mild, options);
const regge = rwMode(mild, options);
const t = 96.44;
const radii = [2.5, 7, 9, 40];

test("the generator is the sum of its parts, and takes Regge-Wheeler gauge to Lorenz gauge", () => {
  for (const r of radii) {
    const [lorenz, parts, { h_t, h_r }] = [mode, mode.generator, regge].map((field) => field.at({ t, r }));
    const [xi, dr, dt] = ["", "dr_", "dt_"].map((d) => add(parts[`${d}singular`], parts[`${d}extended`]));
    expectNear(lorenz.xi, xi, 1e-13);
    expectNear(lorenz.h_2, scale(xi, -2), 1e-13);
    expectNear(lorenz.h_t, subtract(h_t, dt), 1e-12);
    expectNear(lorenz.h_r, add(subtract(h_r, dr), scale(xi, 2 / r)), 1e-12);
  }
});

test.each(["singular", "extended"])("the %s part obeys its wave equation, to 1e-10", (part) => {
  const at = (time, r) => mode.generator.at({ t: time, r });
  for (const r of radii) {
    const f = 1 - 2 / r;
    const inSpace = slopeOf((h) => scale(at(t, r + h)[`dr_${part}`], 1 - 2 / (r + h)), 1e-3);
    const inTime = slopeOf((h) => at(t + h, r)[`dt_${part}`], 1e-2);
    const wave = subtract(subtract(scale(inSpace, f), inTime), scale(at(t, r)[part], (6 * f) / (r * r)));
    expectNear(wave, scale(regge.reggeWheeler.at({ t, r }).psi, part === "singular" ? 0 : 2 * f), 1e-10);
  }
});

test("the singular part has all of the kink at the particle", () => {
  const { inner, outer } = mode.generator.atParticle(t);
  const { dr_h_2, dt_h_2 } = lorenzJumps(mild, { l: 2, m: 1, t });
  const kink = { dr_singular: scale(dr_h_2, -0.5), dt_singular: scale(dt_h_2, -0.5) };
  for (const name of mode.generator.names) {
    expectNear(subtract(outer[name], inner[name]), kink[name] ?? complex(0), 1e-12, name);
  }
});

test("the harmonics have the amplitudes of psi that Regge-Wheeler gauge has", () => {
  for (const n of [-3, 0, 4]) {
    const [a, b] = [mode, regge].map(({ harmonics }) => harmonics.find((harmonic) => harmonic.n === n));
    for (const side of ["plus", "minus"]) expectNear(a.psi[side], b.psi[side], 1e-11 * abs(b.psi[side]));
  }
});

/** The sum over the harmonics of `term(harmonic)` exp(-iωt). */
function sum(time, term) {
  return mode.harmonics.map((harmonic) => multiply(term(harmonic), expI(-harmonic.omega * time))).reduce(add);
}

test("the singular amplitudes rebuild the singular part from the spin-1 solutions, to 1e-12", () => {
  for (const [r, side, boundary] of [
    [4, "minus", "in"],
    [30, "plus", "up"],
  ]) {
    const expected = sum(t, ({ omega, singular }) =>
      multiply(singular[side], radialSolutions({ l: 2, omega, spin: 1 })[boundary]({ r }).value),
    );
    expectNear(mode.generator.at({ t, r }).singular, expected, 1e-12);
  }
});

test("the extended amplitudes rebuild the extended part far out, with z = exp(iωr*) r/(iω) + O(1/r)", () => {
  // The remainder falls as 1/r, and the term that C_ext multiplies does not fall at all.
  for (const r of [1e4, 1e6]) {
    const wave = (amplitude) => sum(tortoise(r), (h) => multiply(amplitude(h), expI(h.omega * tortoise(r))));
    const constant = wave(({ extended }) => extended.plus);
    const expected = add(
      constant,
      wave(({ psi }) => scale(psi.plus, -r / 2)),
    );
    expectNear(mode.generator.at({ t: tortoise(r), r }).extended, expected, (1e3 / r) * abs(constant));
  }
});

test("the extended amplitudes rebuild the extended part at the horizon, where z vanishes, to 1e-12", () => {
  const expected = sum(t - 100, ({ extended }) => extended.minus);
  expectNear(mode.generator.at({ t, rStar: -100 }).extended, expected, 1e-12);
});
