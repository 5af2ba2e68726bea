import { boundOrbit, tortoise } from "@emri/geodesic";
import { abs, complex, subtract } from "@emri/math";
import { expect } from "vitest";
import fixture from "./fixtures/odd-fields.json" with { type: "json" };

/** The two orbits of Hopper and Evans. */
export const mild = boundOrbit({ p: 7.50478, e: 0.188917 });
export const eccentric = boundOrbit({ p: 8.75455, e: 0.764124 });

/** Modes from a direct solve of the field equations. Those of the paper are held to a tighter tolerance. */
export const directCases = fixture.cases.map((entry) => ({
  ...entry,
  orbit: boundOrbit({ p: entry.p, e: entry.e }),
  tolerance: entry.name.startsWith("paper") ? 1e-12 : 1e-10,
}));

/** A field at the place of a point of {@link directCases}. */
export function atReference(field, { t, r, side, particle }) {
  return particle ? field.atParticle(t)[side] : field.at({ t, r });
}

/** Expects two complex numbers to be at most `allowed` apart. The second may be `[re, im]`. */
export function expectNear(actual, expected, allowed, label = "") {
  const wanted = Array.isArray(expected) ? complex(expected[0], expected[1]) : expected;
  expect(abs(subtract(actual, wanted)), label).toBeLessThanOrEqual(allowed);
}

/** Times at even steps of the anomaly, round one orbit. */
export function roundOrbit(orbit, count) {
  return Array.from({ length: count }, (_, k) => orbit.atAnomaly((2 * Math.PI * k) / count).t);
}

/** The derivative at 0 of a complex function, by central differences of the fourth order. */
export function slopeOf(g, step) {
  const [near, far] = [step, 2 * step].map((h) => subtract(g(h), g(-h)));
  return complex((8 * near.re - far.re) / (12 * step), (8 * near.im - far.im) / (12 * step));
}

/** Numbers in (0, 1) from a seed, by the minimal standard generator. */
export function seededRandom(seed) {
  let state = seed;
  return () => {
    state = (state * 48271) % 2147483647;
    return state / 2147483647;
  };
}

/** Ten orbits either way, from r* = -200 to 1000 p, with both sides of the particle. */
export function domainGrid(orbit) {
  const { p, rMin, rMax, radialPeriod } = orbit;
  const t = roundOrbit(orbit, 13).map((time, k) => time + radialPeriod * [0, -10, 9][k % 3]);
  const near = [0, 0.2, 0.5, 0.8, 1].map((x) => tortoise(rMin * (rMax / rMin) ** x));
  return { t, rStar: [-200, -30, 0, ...near, tortoise(1.2 * rMax), 3 * rMax, 30 * p, 1000 * p], atParticle: true };
}
