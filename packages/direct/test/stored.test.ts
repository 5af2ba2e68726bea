import { boundOrbit } from "@emri/geodesic";
import { abs, complex, subtract } from "@emri/math";
import { expect, test } from "vitest";
import { directMode } from "../src/index.ts";
import { difference, storedCases, weightsOf } from "./compare.ts";

const pointOf = (field, { t, r, side, particle }) => (particle ? field.atParticle(t)[side] : field.at({ t, r }));
const ODD = ["paper-mild", "static-harmonic", "negative-m", "near-static", "wide"];

test.each(storedCases("rwz-ehs", "odd-fields").filter(({ name }) => ODD.includes(name)))(
  "odd parity matches a double-double solve to 1e-11, within its estimate: $name",
  ({ p, e, l, m, points }) => {
    const mode = directMode(boundOrbit({ p, e }), { l, m, tolerance: 1e-12 });
    for (const stored of points) {
      const { r, lorenz, scale, drScale, dtScale } = stored;
      const point = pointOf(mode, stored);
      const weights = { h_t: 1, h_r: 1 - 2 / r, h_2: ((l - 1) * (l + 2)) / (2 * r) };
      for (const [name, weight] of Object.entries(weights)) {
        const miss = (key) => weight * abs(subtract(point[key], complex(...lorenz[key])));
        expect(miss(name)).toBeLessThan(Math.min(1e-11 * scale, point.error + 1e-13 * scale));
        // The weight's own slope multiplies the error of the value.
        expect(miss(`dr_${name}`)).toBeLessThan(1e-11 * (drScale + scale / (r - 2)));
        // The sizes are local. Rounding at the source travels out as waves, where a nearly static mode hardly varies.
        expect(miss(`dt_${name}`)).toBeLessThan(1e-11 * dtScale + 1e-14 * mode.scale);
      }
    }
  },
);

const EVEN = storedCases("gauge-even", "even-fields").filter(({ name }) => /^mild|^paper-2-2/.test(name));

test.each(EVEN)("matches an extended-precision solve to 1e-11, within its estimate: $name", (stored) => {
  const { p, e, l, m, points } = stored;
  const mode = directMode(boundOrbit({ p, e }), { l, m });
  expect(mode.converged).toBe(true);
  for (const each of points) {
    const point = pointOf(mode.bls, each);
    const pairs = Object.entries(each).filter(([, value]) => Array.isArray(value));
    const expected = Object.fromEntries(pairs.map(([name, pair]) => [name, complex(...pair)]));
    const size = Math.max(mode.scale, ...Object.entries(weightsOf(mode)).map(([name, w]) => w * abs(expected[name])));
    expect(difference(mode, point, expected)).toBeLessThan(Math.min(1e-11 * size, point.error + 1e-13 * size));
    expect((1 - 2 / each.r) * difference(mode, point, expected, "dr_")).toBeLessThan(1e-11 * size);
    expect(difference(mode, point, expected, "dt_")).toBeLessThan(1e-11 * size);
  }
});
