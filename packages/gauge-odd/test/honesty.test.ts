import { boundOrbit } from "@emri/geodesic";
import { expect, test } from "vitest";
import { domainGrid, seededRandom } from "../../rwz-ehs/test/support.ts";
import { lorenzMode } from "../src/index.ts";
import { differences, metricDifferences, weights, worstErrorRatio } from "./compare-modes.ts";

/** The largest ratio of a jump of the amplitudes, which are continuous, to the errors of its two sides. */
function jumpRatio(l, { r, particle, outer, error, values }) {
  const ratios = [...r.keys()]
    .filter((k) => particle[k] && outer[k])
    .flatMap((k) =>
      Object.entries(weights(l, r[k])).map(([name, weight]) => {
        const { re, im } = values[name];
        return (weight * Math.hypot(re[k] - re[k - 1], im[k] - im[k - 1])) / (error[k] + error[k - 1]);
      }),
    );
  return Math.max(...ratios);
}

/** The largest error of f ∂_r h_t or of ∂_t h_t, over the largest that it gets at the particle. */
function derivativeError(a, b, name) {
  const { re, im } = b.values[name];
  const f = b.r.map((r, k) =>
    name.startsWith("dt_") ? 1 : r > 3 ? 1 - 2 / r : (2 / r) * Math.exp((b.rStar[k] - r) / 2),
  );
  const size = Math.max(...f.map((weight, k) => weight * b.particle[k] * Math.hypot(re[k], im[k])));
  return Math.max(...differences(a, b, name).map((difference, k) => f[k] * difference)) / size;
}

/** Solves a mode, and measures it against its jumps and against a run at the tolerance `tighter`. */
function examine({ p, e, l, m, tolerance }, tighter) {
  const orbit = boundOrbit({ p, e });
  const grid = domainGrid(orbit);
  const [mode, tight] = [tolerance, tighter].map((x) => lorenzMode(orbit, { l, m, tolerance: x }));
  const [a, b] = [mode, tight].map((x) => x.sample(grid));
  expect.soft(jumpRatio(l, a), "jump over error").toBeLessThan(1);
  expect.soft(worstErrorRatio(l, a, b), "difference from a tighter run over error").toBeLessThan(1);
  expect.soft([mode.warning, a.warning]).toEqual([undefined, undefined]);
  if (e > 1e-3 && tolerance <= 1e-10) {
    for (const name of ["dr_h_t", "dt_h_t"]) expect.soft(derivativeError(a, b, name), name).toBeLessThan(1e-9);
  }
  return { orbit, grid, a, b };
}

function randomModes(count) {
  const random = seededRandom(7969);
  return Array.from({ length: count }, () => {
    const e = random() < 0.1 ? 10 ** (-1 - 8 * random()) : 0.6 * random();
    const l = Math.floor(2 * 5 ** random());
    const tolerance = random() < 0.5 ? 1e-10 : 1 / 10 ** Math.ceil(9 * random());
    return { p: 6 + 2 * e + 10 ** (8 * random() - 4), e, l, m: 1 - l + 2 * Math.floor(l * random()), tolerance };
  });
}

const RANDOM_MODES = randomModes(14);
const examined = new Map();

/** The examination of a random mode, which is made only once. */
function examineOnce(which) {
  if (!examined.has(which)) examined.set(which, examine(which, Math.max(1e-11, which.tolerance / 1e4)));
  return examined.get(which);
}

test.each(RANDOM_MODES)("the error is honest for p = $p, e = $e, l = $l, m = $m at $tolerance", (which) => {
  const { orbit, grid, a } = examineOnce(which);
  const { l, m, e } = which;
  if (l <= 4 && e <= 0.4) {
    const eps = lorenzMode(orbit, { l, m, method: "eps" }).sample(grid);
    expect.soft(worstErrorRatio(l, a, eps), "difference from eps over error").toBeLessThan(1);
  }
});

test("at most points of those modes, the error is within 100 times the true one", () => {
  const overestimates = RANDOM_MODES.flatMap((which) => {
    const { a, b } = examineOnce(which);
    const ratios = metricDifferences(which.l, a, b).map((difference, k) => a.error[k] / difference);
    return ratios.filter((_, k) => b.error[k] < a.error[k] / 2);
  });
  const share = overestimates.filter((ratio) => ratio < 100).length / overestimates.length;
  expect(share).toBeGreaterThan(0.5);
});

test.each([
  [10, 0.5, 3, 0, 1e-6],
  [7.0001, 0.5, 3, 0, 1e-10],
  [12, 0.9, 2, 1, 0.1],
  [12, 0.9, 2, 1, 1e-3],
])("a dip in the spectrum does not hide the tail for p = %d, e = %d, l = %i, m = %i at %d", (p, e, l, m, tolerance) => {
  examine({ p, e, l, m, tolerance }, tolerance / 100);
});

test.each([
  [3.001, 0, 40, 39],
  [6, 0, 39, 0],
  [1e4, 0, 40, -1],
  [6.0003, 1e-4, 40, -39],
  [1e4, 0.1, 40, 39],
  [7.8001, 0.9, 2, 1],
  [7.0001, 0.5, 39, 0],
])("the default tolerance holds at the corner p = %d, e = %d, l = %i, m = %i", (p, e, l, m) => {
  const orbit = boundOrbit({ p, e });
  const mode = lorenzMode(orbit, { l, m });
  const samples = mode.sample(domainGrid(orbit));
  expect([mode.warning, samples.warning]).toEqual([undefined, undefined]);
  expect(jumpRatio(l, samples)).toBeLessThan(1);
});

test("a pulse of radiation whose harmonics each lie under their noise is within the error", () => {
  const orbit = boundOrbit({ p: 9.59, e: 0.74 });
  const grid = { t: Array.from({ length: 400 }, (_, k) => (k * orbit.radialPeriod) / 400), r: [111] };
  const which = { l: 25, m: -14 };
  // With a range of n given, none of its harmonics is dropped as noise.
  const whole = lorenzMode(orbit, { ...which, tolerance: 2e-12, nRange: [-200, 200] }).sample(grid);
  const ours = lorenzMode(orbit, which).sample(grid);
  const ratios = metricDifferences(which.l, ours, whole).map((difference, k) => difference / ours.error[k]);
  expect(Math.max(...ratios)).toBeLessThan(1);
});

test("more nodes do not shrink the error below what they can reach", () => {
  const orbit = boundOrbit({ p: 939.7104420735546, e: 0.16704236764926464 });
  const grid = { t: Array.from({ length: 40 }, (_, k) => (k * orbit.radialPeriod) / 40), r: [3e4, 1e6] };
  const [plain, windowed] = [{ tolerance: 2e-12, windows: "off" }, {}].map((options) =>
    lorenzMode(orbit, { l: 19, m: -4, ...options }).sample(grid),
  );
  expect(worstErrorRatio(19, plain, windowed)).toBeLessThan(1);
});
