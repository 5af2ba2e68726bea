import { boundOrbit } from "@emri/geodesic";
import { abs, complex, InputError, scale, sphericalHarmonic, subtract } from "@emri/math";
import { expect, test } from "vitest";
import { expectNear, roundOrbit, slopeOf } from "../../rwz-ehs/test/support.ts";
import { convert, solveMode } from "../src/index.ts";

const scalar = {
  equations: { u: { spin: 0 } },
  jumps: { u: "0", "u'": "-4 π Y/(E r)" },
  map: { formulas: { phi: "u/r" }, names: ["phi", "dr_phi", "dt_phi"], measured: { phi: "1" } },
  size: "u'/(2 l + 1)",
};
const orbit = boundOrbit({ p: 10, e: 0.4 });
const harmonic = (l, m, phi) => sphericalHarmonic({ l, m, theta: Math.PI / 2, phi });

test.each([
  [0, (_) => 1, (z) => Math.atanh(1 / z)],
  [2, (z) => 1.5 * z * z - 0.5, (z) => (1.5 * z * z - 0.5) * Math.atanh(1 / z) - 1.5 * z],
])("the static scalar field of l = %i is made of Legendre functions of r - 1, to 1e-11", (l, P, Q) => {
  const circle = boundOrbit({ p: 7, e: 0 });
  const field = solveMode(scalar, circle, { l, m: 0 }).field(scalar.map);
  const size = (4 * Math.PI * harmonic(l, 0, 0).re) / circle.at(0).fourVelocity.t;
  for (const r of [2.5, 6, 9]) {
    const exact = size * P(Math.min(r, 7) - 1) * Q(Math.max(r, 7) - 1);
    expectNear(field.at({ t: 3, r }).phi, complex(exact), 1e-11 * Math.abs(exact));
  }
});

test.each([
  [0, 0],
  [1, -1],
  [16, 8],
])("the scalar field of l = %i, m = %i is continuous, and its slope jumps as it must", (l, m) => {
  const { info, field } = solveMode(scalar, orbit, { l, m });
  expect([info.converged, info.windowed]).toEqual([true, l > 10]);
  for (const t of roundOrbit(orbit, 5)) {
    const { inner, outer } = field(scalar.map).atParticle(t);
    const { r, phi, drdt } = orbit.at(t);
    const f = 1 - 2 / r;
    const jump = scale(harmonic(l, m, -phi), (-4 * Math.PI * f * f) / (orbit.energy * r * r * (f * f - drdt * drdt)));
    expectNear(outer.phi, inner.phi, inner.error + outer.error);
    expectNear(subtract(outer.dr_phi, inner.dr_phi), jump, 1e-9 * abs(jump));
  }
});

test("a chain of driven functions obeys its equations, at rest too, to 1e-8", () => {
  const chain = {
    equations: { u: { spin: 0 }, v: { spin: 1, source: "f u/r^3" }, w: { spin: 2, source: "f (v/r^2 + s^2 u)" } },
    jumps: { ...scalar.jumps, v: "0", "v'": "0", w: "Y", "w'": "s ṙ Y" },
    map: { formulas: {}, names: ["u", "v", "w"].flatMap((n) => [n, `dr_${n}`, `dt_${n}`]), measured: { v: "1" } },
    size: "u'",
  };
  const field = solveMode(chain, orbit, { l: 2, m: 0 }).field(chain.map);
  for (const r of [2.3, 6, 40]) {
    const f = 1 - 2 / r;
    const at = (dt, dr) => field.at({ t: 50 + dt, r: r + dr });
    const twice = (name) => slopeOf((h) => at(h, 0)[`dt_${name}`], 1e-2);
    const wave = (name, spin) => {
      const inSpace = slopeOf((h) => scale(at(0, h)[`dr_${name}`], 1 - 2 / (r + h)), 1e-3);
      const potential = scale(at(0, 0)[name], 6 / r ** 2 + (2 * (1 - spin ** 2)) / r ** 3);
      return subtract(subtract(inSpace, scale(twice(name), 1 / f)), potential);
    };
    expectNear(wave("v", 1), scale(at(0, 0).u, r ** -3), 1e-8);
    expectNear(subtract(wave("w", 2), twice("u")), scale(at(0, 0).v, r ** -2), 1e-8);
  }
});

test("a conversion carries the derivatives with it", () => {
  const { info, field } = solveMode(scalar, orbit, { l: 2, m: 2 });
  const names = ["u", "dr_u", "dt_u"];
  const converted = convert(field(scalar.map), { formulas: { u: "r phi" }, names }, info).at({ t: 9, r: 5 });
  const direct = field({ formulas: {}, names, measured: { u: "1" } }).at({ t: 9, r: 5 });
  for (const name of names) expectNear(converted[name], direct[name], 1e-15);
});

test.each([
  [{ "u'": "4/r Y" }, /brackets round the divisor/],
  [{ "u'": "(Y" }, /needs \) before its end/],
  [{ "u'": "Y r^x" }, /whole power/],
  [{ "u'": "charge" }, /uses charge/],
  [{ "u'": "a", a: "2 a" }, /a depends on itself/],
  [{ "u'": "Y (1 + s)" }, /time reversal/],
  [{ u: "i Y" }, /time reversal/],
  [{ "u'": "Y/(r + s^2)" }, /divisor/],
])("the jumps %o are refused", (change, message) => {
  const solve = () => solveMode({ ...scalar, jumps: { ...scalar.jumps, ...change } }, orbit, { l: 2, m: 2 });
  expect(solve).toThrow(InputError);
  expect(solve).toThrow(message);
});

test.each([
  ["f u u", /not linear/],
  ["u", /must be f times/],
  ["f u/r", /no boundary series/],
])("the source %s is refused", (source, message) => {
  const equations = { ...scalar.equations, v: { spin: 0, source } };
  const kind = { ...scalar, equations, jumps: { ...scalar.jumps, v: "0", "v'": "0" } };
  expect(() => solveMode(kind, orbit, { l: 2, m: 2 })).toThrow(message);
});
