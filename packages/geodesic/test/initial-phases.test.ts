import fc from "fast-check";
import { expect, test } from "vitest";
import { boundOrbit } from "../src/index.ts";
import { periodicState } from "../src/internal.ts";
import { anyOrbit, between, seeded } from "./support.ts";

const circles = fc.constantFrom(4, 6, 10).map((p) => boundOrbit({ p, e: 0 }));

test("an orbit with phases is the one from periapsis, later and turned", () => {
  const angle = between(-20, 20);
  const property = fc.property(fc.oneof(anyOrbit, circles), angle, angle, angle, (plain, chi0, phi0, chi) => {
    const orbit = boundOrbit({ p: plain.p, e: plain.e, chi0, phi0 });
    expect(orbit.atAnomaly(chi0)).toMatchObject({ t: 0, tau: 0, phi: expect.closeTo(phi0, 13) });
    expect(orbit.at(0).chi).toBeCloseTo(chi0, 12);

    const [start, expected, state] = [plain.atAnomaly(chi0), plain.atAnomaly(chi), orbit.atAnomaly(chi)];
    const close = (value, exact, size) => expect(Math.abs(value - exact)).toBeLessThan(1e-11 * size);
    for (const found of [state, orbit.at(state.t)]) {
      close(found.t, expected.t - start.t, 1e-3 * plain.radialPeriod);
      close(found.tau, expected.tau - start.tau, 1e-3 * plain.radialPeriod);
      close(found.phi, expected.phi - start.phi + phi0, 1);
      close(found.chi, chi, 1);
      close(found.r, expected.r, expected.r);
      close(found.drdt, expected.drdt, 1);
    }
    const { meanAzimuth, deltaPhi } = periodicState(orbit, state.t);
    close(Math.sin((meanAzimuth + deltaPhi - state.phi) / 2), 0, 1);
  });
  fc.assert(property, seeded);
});

test("whole turns in the phases cost no digits", () => {
  const reduced = (angle) => Math.atan2(Math.sin(angle), Math.cos(angle));
  const [far, near] = [1e12, reduced(1e12)].map((angle) => boundOrbit({ p: 10, e: 0.5, chi0: angle, phi0: angle }));
  for (const [name, value] of Object.entries(periodicState(near, 50))) {
    expect(periodicState(far, 50)[name]).toBeCloseTo(value, 13);
  }
});

test.each([Number.NaN, "1", null, 1e16])("a phase of %o is refused", (value) => {
  expect(() => boundOrbit({ p: 10, e: 0.5, chi0: value })).toThrow(/chi0 must be a finite number/);
  expect(() => boundOrbit({ p: 10, e: 0.5, phi0: value })).toThrow(/phi0 must be a finite number/);
});
