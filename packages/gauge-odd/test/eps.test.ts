import { boundOrbit, tortoise } from "@emri/geodesic";
import { abs, add, complex, expI, InputError, multiply, scale, subtract } from "@emri/math";
import { describe, expect, test } from "vitest";
import { eccentric, mild, seededRandom } from "../../rwz-ehs/test/support.ts";
import { lorenzJumps, lorenzMode } from "../src/index.ts";
import { particularSolutions } from "../src/internal.ts";
import { differences, metricDifferences, surveyGrid, worstErrorRatio } from "./compare-modes.ts";

function againstAnnihilators(orbit, options) {
  const eps = lorenzMode(orbit, { ...options, method: "eps" });
  const pa = lorenzMode(orbit, { ...options, tolerance: 1e-12 });
  const [a, b] = [eps, pa].map((mode) => mode.sample(surveyGrid(orbit)));
  const difference = Math.max(...metricDifferences(options.l, a, b)) / pa.scale;
  return { eps, pa, a, b, difference, ratio: worstErrorRatio(options.l, a, b) };
}

describe("extended particular solutions", () => {
  test.each([
    ["the paper's mild orbit", mild, undefined],
    ["the paper's eccentric orbit", eccentric, undefined],
    ["the paper's range of n", eccentric, [-85, 106]],
  ])("agree with partial annihilators to 1e-12 for %s", (_, orbit, nRange) => {
    const { eps, pa, a, b, difference, ratio } = againstAnnihilators(orbit, { l: 2, m: 1, tolerance: 1e-12, nRange });
    expect(eps).toMatchObject({ method: "eps", windowed: false, converged: nRange === undefined });
    expect(difference).toBeLessThan(1e-12);
    expect(ratio).toBeLessThan(1);
    for (const name of ["dr_h_t", "dr_h_r", "dt_h_t", "dt_h_r"]) {
      const atParticle = differences(a, b, name).filter((_, k) => a.particle[k] === 1);
      expect(Math.max(...atParticle)).toBeLessThan(1e-12 * pa.scale);
    }
  });

  test.each([
    ["m = 0, with its static harmonic", 10, 0.2, 3, 0],
    ["negative m", 10, 0.2, 7, -6],
    ["a circular orbit", 10, 0, 2, 1],
    ["a static mode of a circular orbit", 10, 0, 3, 0],
    ["an unstable circular orbit", 4, 0, 5, -2],
    ["e = 1e-12", 10, 1e-12, 2, 1],
    ["a slow harmonic", 10.8225, 0.2, 3, 2],
    ["a resonant harmonic", 10.822436393675211, 0.2, 3, 2],
    ["a harmonic of zero frequency with m ≠ 0", 10.822436393675213, 0.2, 3, 2],
    ["an orbit near the separatrix", 6.4001, 0.2, 2, 1],
    ["a wide orbit", 1e4, 0.3, 3, 2],
  ])("keep the default tolerance for %s", (_, p, e, l, m) => {
    const { eps, difference, ratio } = againstAnnihilators(boundOrbit({ p, e }), { l, m });
    expect(eps.converged).toBe(true);
    expect(difference).toBeLessThan(1e-10);
    expect(ratio).toBeLessThan(1);
  });

  test("never claim less than their true error on seeded random modes", () => {
    const random = seededRandom(2012);
    for (let count = 0; count < 8; count++) {
      const e = 0.5 * random();
      const l = 2 + Math.floor(10 * random());
      const options = { l, m: 1 - l + 2 * Math.floor(l * random()), tolerance: 10 ** (-6 - 6 * random()) };
      const orbit = boundOrbit({ p: 6 + 2 * e + 10 ** (4 * random() - 2), e });
      expect(againstAnnihilators(orbit, options).ratio).toBeLessThan(1);
    }
  });

  test("own up to cancellation at high l", () => {
    const { eps, difference, ratio } = againstAnnihilators(boundOrbit({ p: 10, e: 0.5 }), { l: 16, m: 7 });
    expect(difference).toBeGreaterThan(1e-10);
    expect(ratio).toBeLessThan(1);
    expect(eps).toMatchObject({ converged: false, windowed: false });
    expect(eps.warning).toMatch(/cancellation/);
  });

  test("refuse a mode that would take too long", () => {
    expect(() => lorenzMode(boundOrbit({ p: 12, e: 0.98 }), { l: 2, m: 1, method: "eps" })).toThrow(/limit.*use pa/);
  });

  test("meet the analytic jump conditions", () => {
    const mode = lorenzMode(mild, { l: 3, m: 2, method: "eps", tolerance: 1e-12 });
    const { inner, outer } = mode.atParticle(96.44);
    const jumps = lorenzJumps(mild, { l: 3, m: 2, t: 96.44 });
    for (const name of mode.names) {
      expect(abs(subtract(subtract(outer[name], inner[name]), jumps[name]))).toBeLessThan(1e-11 * mode.scale);
    }
  });

  test("give the same amplitudes, generator and BLS basis as partial annihilators", () => {
    const { eps, pa } = againstAnnihilators(mild, { l: 2, m: 1, tolerance: 1e-12, nRange: [-20, 20] });
    for (let k = 17; k <= 23; k++) {
      for (const part of ["psi", "singular", "extended"]) {
        for (const side of ["plus", "minus"]) {
          const expected = pa.harmonics[k][part][side];
          expect(abs(subtract(eps.harmonics[k][part][side], expected))).toBeLessThan(1e-10 * abs(expected));
        }
      }
    }
    for (const field of ["generator", "bls"]) {
      const [a, b] = [eps, pa].map((mode) => mode[field].sample({ t: [96.44], r: [4, 7, 9, 30] }));
      for (const name of pa[field].names) expect(Math.max(...differences(a, b, name))).toBeLessThan(1e-11);
    }
  });
});

describe("the particular solutions of one harmonic", () => {
  const which = { l: 2, m: 1, n: 2 };
  const solutions = particularSolutions(mild, which);
  const { omega, kappa, lambda } = solutions;
  const { psi } = lorenzMode(mild, { l: 2, m: 1 }).harmonics.find(({ n }) => n === 2);

  /** The coefficient of exp(i sign ω r*) in a sum of the two plane waves, from points a quarter of a wave apart. */
  function wave(profile, rStar, sign) {
    const points = solutions.sample([rStar, rStar + Math.PI / (2 * omega)]);
    const [a, b] = points.map((point) => multiply(profile(point), expI(-sign * omega * point.rStar)));
    return scale(add(a, b), 0.5);
  }

  test("have kappa and lambda as their acausal waves", () => {
    expect(
      abs(
        subtract(
          wave((point) => point.fromInfinity, -100, 1),
          kappa,
        ),
      ),
    ).toBeLessThan(1e-12 * abs(kappa));
    // Far out the waves are plane only up to l(l+1)/ωr.
    const acausal = wave((point) => subtract(point.fromHorizon, point.standard), 1e5, -1);
    expect(abs(subtract(acausal, lambda))).toBeLessThan(1e-3 * abs(lambda));
    for (const constant of [kappa, lambda]) {
      expect(constant.scatter).toBeGreaterThan(0);
      expect(constant.scatter).toBeLessThan(1e-13 * abs(constant));
    }
  });

  test("start from the paper's boundary conditions", () => {
    const [near, far] = solutions.sample([-40, 1e5]);
    const infinity = multiply(scale(psi.plus, -0.5 * 1e5), expI(omega * 1e5));
    expect(abs(subtract(far.fromInfinity, infinity))).toBeLessThan(1e-3 * abs(infinity));
    const source = multiply(scale(psi.minus, Math.exp(-21)), multiply(complex(0, -omega), expI(40 * omega)));
    expect(abs(subtract(multiply(near.fromHorizon, complex(0.25, -omega)), source))).toBeLessThan(1e-7 * abs(source));
  });

  test("join the extended solutions at the turning points, and leave them in between", () => {
    const [low, middle, high] = solutions.sample([mild.rMin + 1e-9, mild.p, mild.rMax - 1e-9].map((r) => tortoise(r)));
    expect(abs(subtract(low.standard, low.extendedInner))).toBeLessThan(1e-12 * abs(low.standard));
    expect(abs(subtract(high.standard, high.extendedOuter))).toBeLessThan(1e-12 * abs(high.standard));
    expect(abs(subtract(middle.standard, middle.extendedOuter))).toBeGreaterThan(1e-3 * abs(middle.standard));
  });

  test("have the Fourier coefficient of the time-domain generator as their standard solution", () => {
    const r = mild.atAnomaly(2).r;
    const t = Array.from({ length: 4000 }, (_, k) => (mild.radialPeriod * k) / 4000);
    const { extended } = lorenzMode(mild, { l: 2, m: 1 }).generator.sample({ t, r: [r] }).values;
    const terms = t.map((time, k) => multiply(complex(extended.re[k], extended.im[k]), expI(omega * time)));
    const expected = scale(terms.reduce(add), 1 / t.length);
    // The generator's second time derivative jumps, so this mean converges as the cube of the step.
    expect(abs(subtract(solutions.sample([tortoise(r)])[0].standard, expected))).toBeLessThan(1e-8 * abs(expected));
  });

  test("refuse harmonics that have no such constants", () => {
    expect(() => particularSolutions(mild, { l: 3, m: 0, n: 0 })).toThrow(/static/);
    expect(() => particularSolutions(boundOrbit({ p: 10, e: 0 }), which)).toThrow(/circular/);
    expect(() => particularSolutions(mild, { l: 2, m: 2, n: 0 })).toThrow(InputError);
  });
});
