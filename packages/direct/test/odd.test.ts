import { boundOrbit } from "@emri/geodesic";
import { abs, add, complex, conjugate, expI, InputError, scale, subtract } from "@emri/math";
import { equatorialHarmonic } from "@emri/math/internal";
import { expect, test } from "vitest";
import { directFields } from "../../../apps/verify/src/reference.ts";
import { directLorenz } from "../src/direct-lorenz.ts";

const NAMES = ["h8", "h9", "h10"];
const mild = { p: 7.50478, e: 0.188917 };
const distance = (a, b) => abs(subtract(a, b));

/** The Barack-Lousto-Sago amplitudes and their derivatives, from the Martel-Poisson ones. */
function toBls(l, r, lorenz) {
  const Lambda = l * (l + 1);
  const factors = [
    ["h8", "h_t", -2 * Lambda, 0],
    ["h9", "h_r", (-2 * Lambda * (r - 2)) / r, (-4 * Lambda) / r ** 2],
    ["h10", "h_2", (-(Lambda - 2) * Lambda) / r, ((Lambda - 2) * Lambda) / r ** 2],
  ];
  const times = (name, factor) => scale(complex(...lorenz[name]), factor);
  return Object.fromEntries(
    factors.flatMap(([name, from, factor, slope]) => [
      [name, times(from, factor)],
      [`dr_${name}`, add(times(`dr_${from}`, factor), times(from, slope))],
      [`dt_${name}`, times(`dt_${from}`, factor)],
    ]),
  );
}

/** The stored modes that this solver finds in seconds. */
const QUICK = ["paper-eccentric", "paper-mild", "static-harmonic", "negative-m", "near-static", "l10"];

test.each(QUICK.map((wanted) => directFields("odd").cases.find(({ name }) => name === wanted)))(
  "matches a double-double solve to 1e-11, within its estimate: $name",
  ({ p, e, l, m, points }) => {
    const mode = directLorenz(boundOrbit({ p, e }), { l, m, tolerance: 1e-12 });
    for (const { t, r, side, lorenz, ...sizes } of points) {
      const point = mode.at({ t, r, side });
      const expected = toBls(l, r, lorenz);
      const unit = 2 * l * (l + 1);
      // The sizes are local. Rounding at the source travels out as waves, where a nearly static mode hardly varies.
      const radiatedRounding = 1e-14 * mode.scale;
      for (const name of NAMES) {
        expect(distance(point[name], expected[name])).toBeLessThan(1e-11 * unit * sizes.scale);
        expect(distance(point[name], expected[name])).toBeLessThan(point.error + 1e-13 * unit * sizes.scale);
        expect(distance(point[`dr_${name}`], expected[`dr_${name}`])).toBeLessThan(1e-11 * unit * sizes.drScale);
        expect(distance(point[`dt_${name}`], expected[`dt_${name}`])).toBeLessThan(
          1e-11 * unit * sizes.dtScale + radiatedRounding,
        );
      }
    }
  },
);

test.each([
  { p: 8.75455, e: 0.764124, l: 4, m: -1 },
  { ...mild, l: 3, m: 0 },
  { ...mild, l: 4, m: 3 },
  // Harmonic n = -3 of this mode is static to rounding.
  { p: 10.822436393675211, e: 0.2, l: 3, m: 2 },
  { p: 10, e: 0, l: 2, m: 1 },
  { p: 10, e: 0, l: 3, m: 0 },
])(
  "is continuous, has the analytic jump and is in Lorenz gauge at p = $p, e = $e, l = $l, m = $m",
  ({ p, e, l, m }) => {
    const orbit = boundOrbit({ p, e });
    const mode = directLorenz(orbit, { l, m });
    const allowed = 1e-11 * mode.scale;
    for (const fraction of [0, 0.08, 0.5, -1.3]) {
      const { t, r, phi, drdt } = orbit.at(fraction * orbit.radialPeriod);
      const f = 1 - 2 / r;
      const { inner, outer } = mode.atParticle(t);
      for (const name of NAMES) {
        expect(distance(inner[name], outer[name])).toBeLessThan(Math.min(allowed, inner.error + outer.error));
      }
      // Hopper and Evans give the jump in the slope of h_t as f² p^t/(f² - ṙ²).
      const source = (16 * Math.PI * orbit.angularMomentum * equatorialHarmonic(l, m).dTheta) / r ** 2;
      const jump = scale(expI(-m * phi), (-2 * source * f * f) / (f * f - drdt * drdt));
      expect(distance(subtract(outer.dr_h8, inner.dr_h8), jump)).toBeLessThan(allowed);
      for (const { dt_h8, dr_h9, h9, h10, converged } of [inner, outer]) {
        expect(distance(dt_h8, scale(add(dr_h9, scale(subtract(scale(h9, 2), h10), 1 / r)), f))).toBeLessThan(allowed);
        expect(converged).toBe(true);
      }
    }
  },
);

test("gives (-1)^m times the conjugate for negative m", () => {
  const [positive, negative] = [1, -1].map((m) => directLorenz(boundOrbit(mild), { l: 2, m }).at({ t: 31, r: 12 }));
  for (const name of NAMES) expect(distance(negative[name], scale(conjugate(positive[name]), -1))).toBeLessThan(1e-12);
});

test("sums fewer harmonics at a loose tolerance, and owns up to the error", () => {
  const [loose, tight] = [1e-4, 1e-12].map((tolerance) => directLorenz(boundOrbit(mild), { l: 2, m: 1, tolerance }));
  expect(loose.nMax).toBeLessThan(tight.nMax);
  const [rough, exact] = [loose, tight].map((mode) => mode.atParticle(0).outer);
  for (const name of NAMES) expect(distance(rough[name], exact[name])).toBeLessThan(rough.error);
  expect(rough.converged).toBe(true);
});

test("says when a tolerance is beyond its reach", () => {
  expect(directLorenz(boundOrbit(mild), { l: 2, m: 1, tolerance: 1e-15 }).atParticle(0).outer.converged).toBe(false);
});

test.each([
  { l: 2, m: 2 },
  { l: 1, m: 0 },
  { l: 2, m: 3 },
  { l: 2, m: 1, tolerance: 0 },
  { l: 2, m: 1, tol: 1e-9 },
])("refuses the options %j", (options) => expect(() => directLorenz(boundOrbit(mild), options)).toThrow(InputError));

test.each([
  { t: 0, r: 2 },
  { t: Number.NaN, r: 5 },
  { t: 0, r: 20, side: "inner" },
  { t: 0, r: 5, side: "left" },
])("refuses the position %j", (position) =>
  expect(() => directLorenz(boundOrbit({ p: 10, e: 0 }), { l: 2, m: 1 }).at(position)).toThrow(InputError),
);
