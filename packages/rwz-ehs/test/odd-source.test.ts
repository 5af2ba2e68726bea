import { boundOrbit } from "@emri/geodesic";
import { abs, add, complex, conjugate, expI, multiply, scale, sphericalHarmonic } from "@emri/math";
import { expect, test } from "vitest";
import { oddJumps, oddSource } from "../src/index.ts";
import { eccentric, expectNear, slopeOf } from "./support.ts";

test("the source of l = 2, m = 1 on a circular orbit has its closed form", () => {
  const { pt, pr, p } = oddSource(boundOrbit({ p: 10, e: 0 }), { l: 2, m: 1, t: 7 });
  const size = (16 * Math.PI * (10 / Math.sqrt(7)) * Math.sqrt(15 / (8 * Math.PI))) / 600;
  const exact = scale(expI(-7 / 10 ** 1.5), size);
  expectNear(pt, exact, 1e-15);
  expectNear(pr, complex(0), 0);
  expectNear(p, multiply(exact, complex(0, -Math.sqrt(10) / 4)), 1e-15);
});

const modes = [
  [2, 1],
  [3, 0],
  [5, -2],
  [40, 39],
  [100, 1],
];

test.each(modes)("for l = %i, m = %i the source is the projection on the vector harmonic, to 1e-9", (l, m) => {
  const { phi, fourVelocity: u } = eccentric.at(93.58);
  const slope = slopeOf((h) => conjugate(sphericalHarmonic({ l, m, theta: Math.PI / 2 + h, phi })), 3e-3 / l);
  const exact = scale(slope, (16 * Math.PI * u.phi) / (l * (l + 1)));
  const { pt, pr } = oddSource(eccentric, { l, m, t: 93.58 });
  expectNear(pt, exact, 1e-9 * abs(exact));
  expectNear(pr, scale(exact, u.r / u.t), 1e-9 * abs(exact));
});

test.each(modes)("for l = %i, m = %i the source is conserved, to 1e-9", (l, m) => {
  // ∂_t P^t + ∂_r P^r + 2 P^r/r = (l-1)(l+2) P/r².
  const at = (h) => oddSource(eccentric, { l, m, t: 93.58 + h });
  const { pt, pr, p } = at(0);
  const { r } = eccentric.at(93.58);
  const divergence = add(
    slopeOf((h) => at(h).pt, 0.01),
    scale(pr, 2 / r),
  );
  expectNear(divergence, scale(p, ((l - 1) * (l + 2)) / (r * r)), 1e-9 * abs(pt));
});

test("the dipole has a source, but no master function to jump", () => {
  expectNear(oddSource(eccentric, { l: 1, m: 0, t: 9 }).p, complex(0), 0);
  expect(() => oddJumps(eccentric, { l: 1, m: 0, t: 9 })).toThrow(/dipole/);
});

test.each([
  [{ m: 2 }, /even parity/],
  [{ m: 3 }, /m must/],
  [{ t: Number.NaN }, /t must/],
])("the source and the jumps refuse %o", (change, message) => {
  for (const f of [oddSource, oddJumps]) expect(() => f(eccentric, { l: 2, m: 1, t: 0, ...change })).toThrow(message);
});
