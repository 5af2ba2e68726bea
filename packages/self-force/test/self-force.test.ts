import { boundOrbit } from "@emri/geodesic";
import { InputError } from "@emri/math";
import { fluxes } from "@emri/rwz-ehs";
import { beforeAll, describe, expect, test } from "vitest";
import { redshift, type SelfForce, selfForce } from "../src/index.ts";
import published from "./fixtures/force-fit.json" with { type: "json" };
import reference from "./fixtures/self-force.json" with { type: "json" };

const [CIRCULAR, ECCENTRIC] = reference.cases;
const COMPONENTS = ["t", "r", "phi"];
const ANOMALIES = [0, 0.7, 2, Math.PI, 4.5, -1];
/** The factor that turns a point's `error` into that of each quantity. */
const gain = (name, r) => ({ t: 1, r: 1, phi: 1 / r, h_uu: r })[name];

const solved = new Map();
function solve(p, e, options) {
  const key = JSON.stringify([p, e, options]);
  if (!solved.has(key)) solved.set(key, selfForce(boundOrbit({ p, e }), options));
  return solved.get(key);
}

function expectWithin(value, expected, allowed, label) {
  expect(Math.abs(value - expected), `${label}: ${value} against ${expected}`).toBeLessThanOrEqual(allowed);
}

/** Compares a force with points of another, to within the errors of both and a `slack`. */
function expectPoints(force, points, slack = 0) {
  for (const theirs of points) {
    const ours = force.atAnomaly(theirs.chi);
    const allowed = (name) => (ours.error + theirs.error + slack) * gain(name, ours.r);
    expectWithin(ours.h_uu, theirs.h_uu, allowed("h_uu"), `h_uu at ${theirs.chi}`);
    for (const name of COMPONENTS) {
      const [conservative, dissipative] = [theirs.conservative[name], theirs.dissipative[name]];
      expectWithin(ours.conservative[name], conservative, allowed(name), `conservative ${name} at ${theirs.chi}`);
      expectWithin(ours.dissipative[name], dissipative, allowed(name), `dissipative ${name} at ${theirs.chi}`);
      expectWithin(ours.force[name], conservative + dissipative, allowed(name), `whole ${name} at ${theirs.chi}`);
    }
  }
}

function expectBalance({ average, averageError }, orbit) {
  const flux = fluxes(orbit, { tolerance: 1e-9 });
  for (const name of ["energy", "angularMomentum"]) {
    const [rate, total] = [`${name}Rate`, flux[name].infinity + flux[name].horizon];
    expectWithin(average[rate], -total, averageError[rate] + flux.error * total, rate);
    expect(averageError[rate]).toBeLessThan(1e-3 * total);
  }
}

describe.each([
  { ...CIRCULAR, tolerance: 1e-10 },
  { ...ECCENTRIC, tolerance: 1e-4 },
])("p = $p, e = $e at a tolerance of $tolerance", ({ p, e, tolerance, ...expected }) => {
  const orbit = boundOrbit({ p, e });
  let force: SelfForce;
  beforeAll(() => {
    force = solve(p, e, { tolerance });
  });

  test("meets the tolerance, and matches the reference within its error", () => {
    expect(force).toMatchObject({ converged: true, warning: undefined, tolerance });
    expect(force.error).toBeLessThanOrEqual(tolerance * force.peak);
    const sizes = expected.points.map(({ conservative, dissipative }) => conservative.r + Math.abs(dissipative.r));
    expect(force.peak / Math.max(...sizes)).toBeCloseTo(1, 2);
    expect(force.alpha).toBeCloseTo(expected.alpha, 13);
    expectPoints(force, expected.points);
    for (const name of ["energyRate", "angularMomentumRate"]) {
      expectWithin(force.average[name], expected[name], force.averageError[name], name);
    }
  });

  test("the mean force balances the fluxes", () => expectBalance(force, orbit));

  test("each part is orthogonal to the four-velocity", () => {
    for (const chi of ANOMALIES) {
      const { r, fourVelocity } = orbit.atAnomaly(chi);
      const u = { t: -orbit.energy, r: fourVelocity.r / (1 - 2 / r), phi: orbit.angularMomentum };
      const point = force.atAnomaly(chi);
      for (const part of [point.force, point.conservative, point.dissipative]) {
        expectWithin(u.t * part.t + u.r * part.r + u.phi * part.phi, 0, force.error, `u.F at ${chi}`);
      }
    }
  });

  test("the Fourier coefficients rebuild the points", () => {
    for (const chi of ANOMALIES) {
      const point = force.atAnomaly(chi);
      for (const [name, value] of Object.entries({ ...point.force, h_uu: point.h_uu })) {
        const { cos, sin } = force.fourier[name];
        const sum = cos.reduce((sum, c, k) => sum + c * Math.cos(k * chi) + sin[k] * Math.sin(k * chi), 0);
        expectWithin(sum, value, 0.01 * force.error * gain(name, point.r), `${name} at ${chi}`);
      }
    }
  });

  test("a time gives the force of its anomaly, also some orbits later", () => {
    const point = force.atAnomaly(2);
    const later = force.at(point.t + 3 * orbit.radialPeriod);
    for (const name of COMPONENTS) expectWithin(later.force[name], point.force[name], 1e-13, name);
  });

  test("the bare multipoles tend to B, and the fit follows what is left", () => {
    const multipoles = force.multipoles(1);
    expect(multipoles.map(({ l }) => l)).toEqual([...Array(force.lMax + 1).keys()]);
    // B of h_uu is 2/r times the mean of 1/√(1 + (L/r)² sin²x), on which the trapezoid rule converges exponentially.
    const { r } = orbit.atAnomaly(1);
    let B = 0;
    for (let k = 0; k < 32; k++) B += 2 / 32 / Math.hypot(r, orbit.angularMomentum * Math.sin((Math.PI * k) / 32));
    const [middle, last] = [multipoles[Math.floor(force.lMax / 2)], multipoles.at(-1)];
    expectWithin(last.bare.h_uu - last.regularised.h_uu, B, 1e-14, "B");
    for (const name of e > 0 ? ["h_uu", ...COMPONENTS] : ["h_uu", "r"]) {
      const fall = middle.conservative[name] / last.conservative[name];
      expectWithin(Math.log(fall) / Math.log((last.l + 0.5) / (middle.l + 0.5)), 2, 0.4, `power of l in ${name}`);
    }
    for (const name of ["h_uu", "r"]) expect(Math.abs(last.regularised[name] / last.bare[name])).toBeLessThan(0.02);
    const fitted = multipoles.filter(({ fit }) => fit);
    expect(fitted.at(-1)).toBe(last);
    for (const { l, fit, conservative } of fitted) {
      for (const name in fit) expectWithin(fit[name], conservative[name], force.error * gain(name, r), `l = ${l}`);
    }
    const dissipative = multipoles.reduce((sum, each) => sum + each.regularised.t - each.conservative.t, 0);
    expectWithin(dissipative, force.atAnomaly(1).dissipative.t, force.error, "the dissipative sum");
  });
});

test("F^r matches the published fit, which is good to about 1e-4", () => {
  for (const { p, e, chi, ...parts } of published.cases) {
    const force = solve(p, e, { tolerance: 1e-4 });
    for (const part in parts) expectWithin(force.atAnomaly(chi)[part].r, parts[part], 2e-4 * force.peak, part);
  }
});

test.each([
  [10, 0, 1e-7],
  [12, 0.1, 1e-3],
])("the two sides of the particle give the same sum at p = %d, e = %d", (p, e, tolerance) => {
  const [inner, outer] = ["inner", "outer"].map((side) => solve(p, e, { tolerance, side }));
  expect([inner.converged, outer.converged]).toEqual([true, true]);
  expect(inner.fourier).not.toEqual(outer.fourier);
  expectPoints(inner, ANOMALIES.map(outer.atAnomaly));
});

test("a small eccentricity joins the circular orbit", () => {
  const e = 1e-7;
  const force = solve(10, e, { tolerance: 1e-6 });
  expect(force.converged).toBe(true);
  const points = ANOMALIES.map((chi) => ({ ...CIRCULAR.points[0], chi }));
  // h_uu/r, the largest of the quantities, is 0.05 and goes as 1/r².
  expectPoints(force, points, 0.1 * e);
});

test.each([0, 0.2])("far out, at e = %d, the force is that of the black hole's recoil", (e) => {
  // The hole is μr from the centre of mass, which weakens its pull of μ/r² by 2μ²/r².
  const p = 1e5;
  const force = solve(p, e, { tolerance: 1e-5 });
  for (const { r, force: F } of ANOMALIES.map(force.atAnomaly)) {
    expectWithin(F.r * r * r, 2, 20 / p, "r² F^r");
    expectWithin(F.phi * r ** 3, 0, 20 / p, "r³ F^φ");
  }
});

test.each([
  [CIRCULAR, 4],
  [CIRCULAR, 7],
  [CIRCULAR, 12],
  [ECCENTRIC, 5],
])("a cap on l gives a larger error, which is still honest (%#)", ({ p, e, points }, lMax) => {
  const force = solve(p, e, { tolerance: 1e-10, lMax });
  expect(force).toMatchObject({ lMax, converged: false, warning: expect.stringContaining(`ends at l = ${lMax}`) });
  expect(force.error).toBeGreaterThan(1e-10 * force.peak);
  expectPoints(force, points);
});

test("a tolerance out of reach stops the sum, which says what it reached", () => {
  const force = solve(10, 0, { tolerance: 1e-15 });
  expect(force.converged).toBe(false);
  expect(force.warning).toContain(`the error is ${(force.error / force.peak).toExponential(1)}`);
  expect(force.warning).toContain("noise");
  expect(force.lMax).toBeLessThan(60);
  expect(force.error).toBeLessThan(1e-10 * force.peak);
  expectPoints(force, CIRCULAR.points);
});

test("the force on an unstable circular orbit converges, and balances the fluxes", () => {
  const force = solve(5, 0, { tolerance: 1e-5 });
  expect(force.converged).toBe(true);
  expectBalance(force, boundOrbit({ p: 5, e: 0 }));
});

test("progress is told of every mode once", () => {
  const told = [];
  selfForce(boundOrbit({ p: 10, e: 0 }), { lMax: 4, onProgress: ({ l, m }) => told.push(`${l}${m}`) });
  expect(told.sort().join(" ")).toBe("00 10 11 20 21 22 30 31 32 33 40 41 42 43 44");
});

describe.each([selfForce, redshift].map((sum) => [sum.name, sum]))("%s refuses", (_, sum) => {
  const onProgress = () => expect.unreachable("a mode was solved");
  const orbit = boundOrbit({ p: 10, e: 0 });
  test.each([
    [/tolerance/, orbit, { tolerance: 0 }],
    [/tolerance/, orbit, { tolerance: Number.NaN }],
    [/lMax.*3/, orbit, { lMax: 3 }],
    [/lMax.*71/, orbit, { lMax: 71 }],
    [/lMax.*8\.5/, orbit, { lMax: 8.5 }],
    [/side.*left/, orbit, { side: "left" }],
    [/onProgress/, orbit, { onProgress: true }],
    [/lmax/, orbit, { lmax: 10 }],
    [/orbit/, { p: 10, e: 0 }, {}],
    [/e = 0\.99/, boundOrbit({ p: 10, e: 0.99 }), {}],
  ])("before any work, with %s", (words, given, options) => {
    const call = () => sum(given, { onProgress, ...options });
    expect(call).toThrow(InputError);
    expect(call).toThrow(words);
  });
});
