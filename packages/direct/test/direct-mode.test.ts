import { readdirSync, readFileSync } from "node:fs";
import { evenLorenzMode } from "@emri/gauge-even";
import { lorenzMode } from "@emri/gauge-odd";
import { boundOrbit } from "@emri/geodesic";
import { abs, add, complex, conjugate, InputError, scale, subtract } from "@emri/math";
import fc from "fast-check";
import { expect, test } from "vitest";
import { directMode } from "../src/index.ts";
import { requireDirect } from "../src/internal.ts";
import { difference } from "./compare.ts";

const mild = boundOrbit({ p: 10, e: 0.1 });
const circular = boundOrbit({ p: 10, e: 0 });
const cascadeMode = (orbit, options) => ((options.l + options.m) % 2 ? lorenzMode : evenLorenzMode)(orbit, options);

/** Solves a mode both ways, and expects them to differ by less than their two errors. */
function expectAgreement(orbit, options) {
  const [direct, cascade] = [directMode, cascadeMode].map((solve) => solve(orbit, options));
  for (const t of [0, 0.3 * orbit.azimuthalPeriod]) {
    const [ours, theirs] = [direct, cascade].map(({ bls }) => [
      ...Object.values(bls.atParticle(t)),
      ...[2.001, orbit.p, 3 * orbit.rMax].map((r) => bls.at({ t, r })),
    ]);
    for (const [k, point] of ours.entries()) {
      expect(difference(direct, point, theirs[k])).toBeLessThan(point.error + theirs[k].error);
    }
  }
  return { direct, cascade };
}

test("differs from the cascade by less than the two errors, on seeded modes", () => {
  const unit = fc.noBias(fc.integer({ min: 0, max: 999 })).map((k) => k / 1000);
  const property = fc.property(unit, unit, unit, unit, (a, b, c, d) => {
    const [e, l] = [0.25 * a, Math.floor(6 * b)];
    const options = { l, m: Math.floor(c * (2 * l + 1)) - l, tolerance: 1e-8 };
    const { direct, cascade } = expectAgreement(boundOrbit({ p: 6 + 2 * e + 10 ** (3 * d - 1), e }), options);
    if (l < 2) return;
    expect(direct.converged).toBe(true);
    expect(direct.scale / cascade.scale).toBeCloseTo(1, 1);
  });
  fc.assert(property, { seed: 12, numRuns: 8, endOnFailure: true });
});

test("splits the source by windows where the solutions grow fast", () => {
  const { direct } = expectAgreement(boundOrbit({ p: 20, e: 0.3 }), { l: 10, m: 5, tolerance: 1e-7 });
  expect(direct).toMatchObject({ windowed: true, converged: true });
});

test.each([
  [0, 0],
  [1, 0],
  [1, -1],
  [2, 0],
  [3, 2],
  [3, 3],
])("has the cascade's Martel-Poisson amplitudes, and no generator, at l = %i, m = %i", (l, m) => {
  const [direct, cascade] = [directMode, cascadeMode].map((solve) => solve(circular, { l, m }));
  expect(direct.method).toBe("direct");
  expect(direct.names).toEqual(cascade.names.filter((name) => !name.startsWith("xi")));
  expect(direct.bls.names).toEqual(cascade.bls.names.filter((name) => !name.startsWith("xi")));
  for (const rStar of [-3, 9, 40]) {
    const [a, b] = [direct, cascade].map((mode) => mode.at({ t: 7, rStar }));
    for (const name of direct.names) {
      expect(abs(subtract(a[name], b[name]))).toBeLessThan(1e-10 * (direct.scale + abs(b[name])));
    }
  }
});

// Here Ω_φ is close to 2 Ω_r, so harmonic n = -2m is nearly static.
const resonant = { p: 8.01, e: 0.1 };

test.each([
  { ...resonant, l: 2, m: 2 },
  // Harmonic n = -3 of this mode is static to rounding.
  { p: 10.822436393675211, e: 0.2, l: 2, m: 2 },
  { p: 1000, e: 0, l: 4, m: 0 },
  { p: 10, e: 0.1, l: 1, m: 1 },
])("meets the gauge conditions, which it does not use, at p = $p, e = $e, l = $l, m = $m", ({ p, e, l, m }) => {
  const mode = directMode(boundOrbit({ p, e }), { l, m });
  expect(mode.converged).toBe(true);
  for (const h of Object.values(mode.bls.atParticle(40))) {
    const [r, f, Λ] = [h.r, 1 - 2 / h.r, l * (l + 1)];
    const conditions = [
      { dt_h2: -1 / f, dr_h1: 1, dr_h3: -f, h1: 1 / r, h5: -1 / r, h3: -f / r, h6: (-2 * f) / r },
      { dt_h4: -1 / f, dr_h5: 1, h5: 2 / r, h6: Λ / r, h7: -1 / r },
      { dt_h1: -1 / f, dt_h3: -1, dr_h2: 1, h2: 1 / r, h4: -1 / r },
    ];
    for (const condition of conditions) {
      const sum = Object.entries(condition).reduce((total, [name, c]) => add(total, scale(h[name], c)), complex(0));
      expect(r * abs(sum)).toBeLessThan(1e-9 * mode.scale);
    }
  }
});

test.each([
  { p: 73, e: 0, l: 1, m: 1 },
  { p: 1000, e: 0, l: 1, m: 1 },
  { p: 1e7, e: 0, l: 1, m: 1 },
  { ...resonant, l: 1, m: 1 },
  { p: 1e4, e: 0.1, l: 0, m: 0 },
  { p: 1e6, e: 0.1, l: 0, m: 0 },
])("owns up to small ω at p = $p, e = $e, l = $l", ({ p, e, l, m }) => {
  const { direct } = expectAgreement(boundOrbit({ p, e }), { l, m });
  expect(direct.converged).toBe(false);
  expect(direct.warning).toMatch(/the cause is small ω.*tolerance.* met$/);
  expect(direct.sample({ t: [0], r: [3] }).warning).toContain("small ω");
});

test("gives (-1)^m times the conjugate for negative m", () => {
  const [positive, negative] = [1, -1].map((m) => directMode(mild, { l: 2, m }).at({ t: 31, r: 12 }));
  expect(abs(subtract(negative.h_t, scale(conjugate(positive.h_t), -1)))).toBeLessThan(1e-12);
});

test("counts as error what a loose tolerance or a range of n leaves out", () => {
  const [tight, loose, cut] = [{ tolerance: 1e-11 }, { tolerance: 1e-4 }, { nRange: [-2, 2] }].map((options) =>
    directMode(mild, { l: 2, m: 1, ...options }),
  );
  expect(loose.nMax).toBeLessThan(tight.nMax);
  expect(loose.converged).toBe(true);
  expect(cut).toMatchObject({ nMin: -2, nMax: 2, converged: false });
  expect(cut.warning).toContain("truncation of the sum to -2 ≤ n ≤ 2");
  const [exact, ...rough] = [tight, loose, cut].map(({ bls }) => bls.atParticle(0).outer);
  for (const point of rough) expect(difference(tight, point, exact)).toBeLessThan(point.error);
  expect(difference(tight, rough[1], exact)).toBeGreaterThan(1e-5 * tight.scale);
});

test("says when a tolerance is beyond its reach", () => {
  expect(directMode(circular, { l: 2, m: 2, tolerance: 1e-15 }).warning).toContain("rounding in double precision");
});

test("says so where an amplitude does not fit a double", () => {
  const mode = directMode(circular, { l: 2, m: 2 });
  expect(() => mode.at({ t: 0, rStar: -600 })).toThrow("dr_h_rr overflows a double at r* = -600");
  expect(mode.bls.at({ t: 0, rStar: -600 }).converged).toBe(true);
});

test("judges the monopole far out against its own size", () => {
  const point = directMode(circular, { l: 0, m: 0 }).bls.at({ t: 0, r: 1e12 });
  expect(point.converged).toBe(true);
  expect(point.error).toBeLessThan(1e-13 * abs(point.h1));
});

test.each([
  { l: 2, m: 3 },
  { l: -1, m: 0 },
  { l: 2, m: 1, tolerance: 0 },
  { l: 2, m: 1, tol: 1e-9 },
])("refuses the options %j", (options) => expect(() => directMode(mild, options)).toThrow(InputError));

test("refuses at once what would take too long", () => {
  const settings = { l: 40, m: 20, tolerance: 1e-10, nRange: undefined, windows: "auto" };
  expect(() => requireDirect(boundOrbit({ p: 10, e: 0.8 }), settings)).toThrow(/would take about \d+ minutes/);
  expect(() => directMode(boundOrbit({ p: 10, e: 0.99 }), { l: 2, m: 2 })).toThrow(/would take/);
  expect(() => requireDirect(circular, settings)).not.toThrow();
});

test("takes from the packages that it checks only plumbing that knows no solver", () => {
  const folder = new URL("../src/", import.meta.url);
  const source = readdirSync(folder).map((name) => readFileSync(new URL(name, folder), "utf8"));
  const imported = [...source.join("").matchAll(/import \{([^}]*)\} from "@emri\/(?!math|geodesic)/g)];
  const values = imported.flatMap(([, names]) => names.split(",").map((name) => name.trim()));
  expect(values.filter((name) => name && !name.startsWith("type ")).sort()).toEqual(
    ["advise", "convert", "createField", "layOut", "modeSettings"].sort(),
  );
});
