import { InputError } from "@emri/math";
import fc from "fast-check";
import { expect, test } from "vitest";
import { boundOrbit } from "../src/index.ts";
import { between, EPS, relativeError, seeded } from "./support.ts";

const frequenciesOf = ({ omegaR, omegaPhi }) => ({ omegaR, omegaPhi });

/** Of the orbits with the frequencies of this one, that which is nearest to it. */
function roundTrip(orbit) {
  const found = ["low-e", "high-e"].flatMap((branch) => {
    try {
      return [boundOrbit({ ...frequenciesOf(orbit), branch })];
    } catch (error) {
      expect(error.message).toMatch(/separatrix/);
      return [];
    }
  });
  return found.sort((a, b) => Math.abs(a.e - orbit.e) - Math.abs(b.e - orbit.e))[0];
}

test("frequencies give back their orbit, from the separatrix to p = 1e8 and from e = 1e-8 to 1 - 1e-10", () => {
  const eccentricity = fc.oneof(
    between(0.01, 0.99),
    between(-8, -2).map((decade) => 10 ** decade),
    between(-10, -2).map((decade) => 1 - 10 ** decade),
  );
  const property = fc.property(between(-12, 7.99), eccentricity, (decade, e) => {
    const gap = 10 ** decade;
    const orbit = boundOrbit({ p: 6 + 2 * e + gap, e });
    const back = roundTrip(orbit);
    // Ω_φ/Ω_r - 1 is about 3/p. Near a circle only e² counts, and near the ISCO the frequencies barely depend on it.
    expect(Math.abs(back.e ** 2 - e ** 2)).toBeLessThan(Math.max(2 * EPS * orbit.p, gap < 1 ? 1e-12 : 0));
    if (e > 0.01) expect(relativeError(back.p, orbit.p)).toBeLessThan(gap < 1 ? 1e-12 : EPS * orbit.p);
    // What an ulp of p and of e does to the frequencies.
    const rounding = 4 * EPS * (2 + 1 / gap + 1 / (1 - e));
    expect(relativeError(back.omegaR, orbit.omegaR)).toBeLessThan(rounding);
    expect(relativeError(back.omegaPhi, orbit.omegaPhi)).toBeLessThan(rounding);
  });
  fc.assert(property, { ...seeded, numRuns: 60 });
});

test.each([3.001, 4, 6, 6 + 1e-12, 6.2, 6.39, 7, 10, 1234.5, 1e8])(
  "the circle at p = %d comes back as a circle",
  (p) => {
    const back = boundOrbit({ ...frequenciesOf(boundOrbit({ p, e: 0 })), branch: "low-e" });
    expect(back.e).toBe(0);
    expect(relativeError(back.p, p)).toBeLessThanOrEqual(EPS);
  },
);

test("the widest eccentric orbit comes back", () => {
  for (const e of [0.1, 0.5, 0.9]) expect(roundTrip(boundOrbit({ p: 1e8, e })).e).toBeCloseTo(e, 6);
});

test("an isofrequency pair is named, and the branch chooses", () => {
  const given = frequenciesOf(boundOrbit({ p: 6.255, e: 0.05 }));
  const [low, high] = ["low-e", "high-e"].map((branch) => boundOrbit({ ...given, branch }));
  expect(low.e).toBeCloseTo(0.05, 12);
  expect(high.e).toBeGreaterThan(0.2);
  expect(relativeError(high.omegaR, given.omegaR)).toBeLessThan(1e-14);
  expect(relativeError(high.omegaPhi, given.omegaPhi)).toBeLessThan(1e-14);
  expect(() => boundOrbit(given)).toThrow(`p = ${low.p}, e = ${low.e} and p = ${high.p}, e = ${high.e}`);
});

test.each([0.5, 0.2])("the limit that a refusal quotes at a ratio of %d is where the orbits end", (ratio) => {
  const at = (omegaPhi) => boundOrbit({ omegaR: ratio * omegaPhi, omegaPhi, branch: "high-e" });
  let limit = Number.NaN;
  try {
    at(0.5);
  } catch (error) {
    limit = Number(error.message.match(/at most (\S+)$/)[1]);
  }
  expect(at(limit * (1 - 1e-13)).omegaPhi).toBeCloseTo(limit, 13);
  expect(() => at(limit * (1 + 1e-13))).toThrow(/no bound orbit/);
});

test.each([
  [{ omegaR: 0.02, omegaPhi: 0.02 }, /omegaR must be below omegaPhi = 0.02/],
  [{ omegaR: -0.01, omegaPhi: 0.02 }, /0 ≤ omegaR/],
  [{ omegaR: 0.01 }, /omegaPhi must be a finite number/],
  [{ omegaR: 0, omegaPhi: 0.02 }, /unstable circular orbit, so omegaPhi must be from 0.068/],
  [{ omegaR: 1e-14, omegaPhi: 1.000000001e-14 }, /must be at most 0.99999997/],
  [{ omegaR: 1e-40, omegaPhi: 2e-40 }, /e must be below 1/],
  [{ omegaR: 1e-5, omegaPhi: 0.05 }, /separatrix/],
  [{ omegaR: 1e-300, omegaPhi: 0.05 }, /separatrix/],
  [{ omegaR: 0.01, omegaPhi: 0.02, branch: "low" }, /"low-e", "high-e"/],
  [{ p: 10, e: 0.1, branch: "low-e" }, /branch chooses between/],
])("%o is refused", (parameters, message) => {
  expect(() => boundOrbit(parameters)).toThrow(InputError);
  expect(() => boundOrbit(parameters)).toThrow(message);
});
