import { boundOrbit } from "@emri/geodesic";
import { abs, add, complex, expI, InputError, multiply, scale, subtract } from "@emri/math";
import { expect, test } from "vitest";
import { evenJumps, rwMode } from "../src/index.ts";
import fixture from "./fixtures/even-fields.json" with { type: "json" };
import { atReference, eccentric, expectNear, mild, roundOrbit, slopeOf } from "./support.ts";

const sum = (...terms) => terms.reduce((total, [factor, z]) => add(total, scale(z, factor)), complex(0));

test.each(fixture.cases)("$name matches a direct solve of the field equations to 1e-10", ({ p, e, l, m, points }) => {
  const mode = rwMode(boundOrbit({ p, e }), { l, m, parity: "even" });
  expect(mode.converged).toBe(true);
  for (const point of points) {
    const value = atReference(mode, point);
    expectNear(value.psi, point.rw.psi, Math.min(1e-10 * point.psiScale, value.error + 1e-13 * point.psiScale));
    expectNear(value.K, point.rw.K, 1e-10 * point.psiScale);
  }
});

test.each([
  [eccentric, 2, 2],
  [mild, 2, 0],
  [mild, 7, -3],
  [boundOrbit({ p: 10, e: 0.5 }), 12, 6],
  [boundOrbit({ p: 7.0001, e: 0.5 }), 3, 3],
  [boundOrbit({ p: 3000, e: 0.3 }), 4, 2],
  [boundOrbit({ p: 5, e: 0 }), 4, 0],
])("every quantity jumps at the particle as the source demands, to 1e-10 (%#)", (orbit, l, m) => {
  const mode = rwMode(orbit, { l, m, parity: "even" });
  const limits = roundOrbit(orbit, 7).map((t) => ({ ...mode.atParticle(t), jumps: evenJumps(orbit, { l, m, t }) }));
  for (const name of mode.names) {
    const size = Math.max(...limits.map(({ inner, outer }) => Math.max(abs(inner[name]), abs(outer[name]))));
    for (const { inner, outer, jumps } of limits) {
      expectNear(subtract(outer[name], inner[name]), jumps[name], 1e-10 * size, name);
    }
  }
});

test.each([
  [2, 0],
  [3, 1],
])("the metric of l = %i, m = %i obeys the first-order Einstein equations off the particle", (l, m) => {
  const mode = rwMode(mild, { l, m, parity: "even" });
  for (const r of [3, 7.5, 40]) {
    const t = 130;
    const f = 1 - 2 / r;
    const here = mode.at({ t, r });
    const dr = (name) => slopeOf((h) => mode.at({ t, r: r + h })[name], 1e-3);
    const dt = (name) => slopeOf((h) => mode.at({ t: t + h, r })[name], 1e-2);
    const allowed = 1e-9 * abs(here.K);
    expectNear(sum([f, dr("h_tr")], [2 / r ** 2, here.h_tr], [-f, dt("h_rr")]), dt("K"), allowed, "tA");
    const radial = sum([1 / f, dr("h_tt")], [-1 / f, dt("h_tr")], [(r - 1) / r ** 2, here.h_rr]);
    expectNear(add(radial, scale(here.h_tt, -(r - 1) / (r * f) ** 2)), dr("K"), allowed, "rA");
    const rate = sum([f / r, dt("h_rr")], [-(r - 3) / (r * r * f), dt("K")], [(l * (l + 1)) / (2 * r * r), here.h_tr]);
    expectNear(
      rate,
      slopeOf((h) => slopeOf((k) => mode.at({ t: t + h, r: r + k }).K, 1e-2), 1e-1),
      allowed,
      "tr",
    );
  }
});

test("the delta functions at the particle make up the trace-free source", () => {
  const [l, m, t] = [4, 2, 60];
  const { r, drdt, dphidt, phi } = mild.at(t);
  const f = 1 - 2 / r;
  const y = (-3 / 8) * Math.sqrt(5 / (2 * Math.PI));
  const sharp = scale(
    expI(-m * phi),
    (32 * Math.PI * mild.energy * y * (r * dphidt) ** 2 * (10 - m * m)) / (f * 18 * 20),
  );
  const { delta } = evenJumps(mild, { l, m, t });
  expectNear(sum([1 / f, delta.h_tt], [-f, delta.h_rr]), sharp, 1e-13 * abs(sharp));
  // A delta function from a change of gauge has no component along the worldline.
  expectNear(sum([1, delta.h_tr], [drdt, delta.h_rr]), complex(0), 1e-15);
});

test("the harmonics are those of Zerilli solutions of unit size, the static one included", () => {
  const mode = rwMode(mild, { l: 2, m: 0 });
  const t = 40;
  const total = (side, radius, wave) =>
    sum(
      ...mode.harmonics.map(({ omega, psi }) => [
        1,
        multiply(psi[side], multiply(wave(omega, radius), expI(-omega * t))),
      ]),
    );
  expectNear(
    total("minus", -120, (omega, rStar) => expI(-omega * rStar)),
    mode.at({ t, rStar: -120 }).psi,
    1e-12,
  );
  // At r = 1e9 a wave differs from its limit by about 3/(ωr), and the static harmonic has died away.
  const size = mode.harmonics.reduce((all, { omega, psi }) => all + (omega === 0 ? 0 : abs(psi.plus)), 0);
  const far = mode.at({ t, rStar: 1e9 }).psi;
  expectNear(
    total("plus", 1e9, (omega, rStar) => (omega === 0 ? complex(0) : expI(omega * rStar))),
    far,
    (3 / (mild.omegaR * 1e9)) * size,
  );
  const circular = rwMode(boundOrbit({ p: 10, e: 0 }), { l: 2, m: 0 });
  const { psi } = circular.at({ t: 0, r: 1e8 });
  expectNear(scale(circular.harmonics[0].psi.plus, 1e-14), psi, 1e-6 * abs(psi));
});

test("a mode of the other parity is refused by name", () => {
  expect(() => rwMode(mild, { l: 2, m: 1, parity: "even" })).toThrow(/l = 2, m = 1 has odd parity/);
  expect(() => evenJumps(mild, { l: 3, m: 0, t: 0 })).toThrow(InputError);
  expect(rwMode(mild, { l: 2, m: -2 }).parity).toBe("even");
});
