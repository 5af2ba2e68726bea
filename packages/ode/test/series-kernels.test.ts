import { ConvergenceError } from "@emri/math";
import { describe, expect, test } from "vitest";
import { QuarticCascade, SingularSeries, TaylorSegments } from "../src/internal.ts";

function expectClose(actual, expected, tolerance) {
  expect(actual.length).toBe(expected.length);
  for (const [i, value] of expected.entries())
    expect(Math.abs(actual[i] - value), `entry ${i}`).toBeLessThan(tolerance);
}

/** Marches a cascade of equations `[driver, A, B, C, F]` in equal steps. */
function march(equations, initial, origin, step, count) {
  const rule = new QuarticCascade(equations.map(([driver]) => (driver < 0 ? [] : [driver])));
  for (const [i, [, ...polynomials]] of equations.entries()) {
    for (const [which, given] of polynomials.entries()) rule.set(i, which, ...[...given, 0, 0, 0, 0, 0].slice(0, 5));
  }
  const segments = new TaylorSegments(equations.length);
  const state = Float64Array.from(initial);
  for (let i = 0; i < count; i++) segments.advance(rule, origin + i * step, step, state);
  return { segments, state };
}

const oscillator = [-1, [1], [], [1]];
const wave = (x) => [Math.cos(x), Math.sin(x), -Math.sin(x), Math.cos(x)];

describe("QuarticCascade", () => {
  test("follows Ai + i Bi backward through its runs of zero terms", () => {
    const initial = [0.3550280538878172, 0.6149266274460007, -0.2588194037928068, 0.4482883573538264];
    const { state } = march([[-1, [1], [], [0, -1]]], initial, 0, -0.5, 20);
    expectClose(state, [0.04024123848644319, -0.3146798296438386, 0.99626504413279, 0.11941411339990923], 5e-15);
  });

  test("does not stop in a run of zero terms at the start of a series", () => {
    // (1 + x) v'' = 30 x^4 u with u = 1 and v from rest, so v' = 30 (ln(1 + x) - x + x^2/2 - x^3/3 + x^4/4).
    const equations = [
      [-1, [1, 1], [], []],
      [0, [1, 1], [], [], [0, 0, 0, 0, 30]],
    ];
    const x = 0.25;
    const { state } = march(equations, [1, 0, 0, 0, 0, 0, 0, 0], 0, x, 1);
    expectClose(state.slice(6), [30 * (Math.log1p(x) - x + x ** 2 / 2 - x ** 3 / 3 + x ** 4 / 4), 0], 5e-15);
  });

  test("uses every coefficient of a full quartic equation", () => {
    // exp(ix) solves A u'' + A u = 0, and exp(x) solves A u'' + B u' - (A + B) u = 0.
    const a = [3, 1, 2, -1, 1];
    expectClose(march([[-1, a, [], a]], wave(0), 0, 0.25, 8).state, wave(2), 2e-15);
    const equation = [-1, a, [1, -2, 1, 3, 2], [-4, 1, -3, -2, -3]];
    expectClose(march([equation], [1, 0, 1, 0], 0, 0.25, 4).state, [Math.E, 0, Math.E, 0], 4e-15);
  });

  test("solves a resonant cascade of three functions that starts from zeros", () => {
    // v'' + v = 2u and w'' + w = 4v, with u = cos x.
    const equations = [oscillator, [0, [1], [], [1], [2]], [1, [1], [], [1], [4]]];
    const { state } = march(equations, [1, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0], 0, 1, 5);
    const [x, cos, sin] = [5, Math.cos(5), Math.sin(5)];
    expectClose(state.slice(4, 8), [x * sin, 0, sin + x * cos, 0], 1e-14);
    expectClose(state.slice(8), [x * sin - x * x * cos, 0, sin - x * cos + x * x * sin, 0], 5e-14);
  });

  test.each([
    [[1], [0, 0, 0, 0, 30], 0.5, [1 / 64, 0, 6 / 32, 0]],
    [[1, 1], [0, 0, 0, 20, 20], 0.25, [4 ** -5, 0, 5 * 4 ** -4, 0]],
  ])("reaches the first term of a function that a constant drives with A = %j and F = %j", (a, force, step, exact) => {
    const equations = [
      [-1, a, [], []],
      [0, a, [], [], force],
    ];
    expectClose(march(equations, [1, 0, 0, 0, 0, 0, 0, 0], 0, step, 1).state.slice(4), exact, 1e-16);
  });

  test("is driven by several functions", () => {
    // With u = 1 and v = x, w'' = 2u + 12 x v has the solution x^2 + x^4.
    const rule = new QuarticCascade([[], [], [0, 1]]);
    for (const i of [0, 1, 2]) rule.set(i, 0, 1, 0, 0, 0, 0);
    rule.set(2, 3, 2, 0, 0, 0, 0);
    rule.set(2, 4, 0, 12, 0, 0, 0);
    const state = Float64Array.of(1, 0, 0, 0, 0, 0, 1, 0, 0, 0, 0, 0);
    new TaylorSegments(3).advance(rule, 0, 0.5, state);
    expectClose(state.slice(8), [0.3125, 0, 1.5, 0], 1e-15);
  });

  test("fails on a step beyond a singular point", () => {
    expect(() => march([[-1, [1, 1], [1], []]], [0, 0, 1, 0], 0, 2, 1)).toThrow(ConvergenceError);
  });
});

describe("TaylorSegments", () => {
  test.each([1, -1])(
    "gives scaled dense output on every segment, in direction %d, for only the points asked",
    (step) => {
      const { segments } = march([oscillator], wave(0), 0, step, 10);
      for (let segment = 0; segment < 10; segment++) {
        const x = Float64Array.from([0, 0.9, 0, 0.4, 1], (s) => (segment + s) * step);
        const out = new Float64Array(20);
        segments.evaluate(segment, x, 1, 4, 2, out);
        expectClose(out, [0, 0, 0, 0, ...[...x.slice(1, 4)].flatMap(wave).map((v) => 2 * v), 0, 0, 0, 0], 1e-14);
      }
    },
  );

  test("subtracts a complex multiple of a longer series from a shorter one", () => {
    const { segments } = march([oscillator, [-1, [1], [], []]], [...wave(0), 1, 0, 1, 0], 0, 1, 1);
    segments.subtract(0, 1, 0, 2, 3);
    const out = new Float64Array(8);
    segments.evaluate(0, Float64Array.of(0.5), 0, 1, 1, out);
    const [cos, sin] = wave(0.5);
    expectClose(
      out.slice(4),
      [1.5 - 2 * cos + 3 * sin, -2 * sin - 3 * cos, 1 + 2 * sin + 3 * cos, 3 * sin - 2 * cos],
      2e-15,
    );
  });
});

describe("SingularSeries", () => {
  function evaluate(series, ratio) {
    const out = new Float64Array(4);
    series.evaluate(ratio, out, 0);
    return out;
  }

  test("sums J_0, whose odd terms vanish, and reports its cancellation", () => {
    const series = new SingularSeries();
    series.set(0, 1, 0, 0, 0);
    series.set(2, 0, 0, 0, 1);
    expect(series.sum(8, 0, 0)).toBe(true);
    expectClose(evaluate(series, 1 / 8), [0.7651976865579666, 0, -0.4400505857449335, 0], 1e-15);
    expectClose(evaluate(series, 1), [0.1716508071375539, 0, -8 * 0.23463634685391463, 0], 3e-13);
    expect(series.cancellation).toBeCloseTo(4 ** 6 / 36 / 0.1716508071375539, 6);
  });

  test.each([1, 0.3, 0.009, 1e-11])("sums exp(ix) with a complex recurrence, at %d of its range", (ratio) => {
    // i k a_k + a_(k-1) = 0
    const series = new SingularSeries();
    series.set(0, 0, 0, 1, 0);
    series.set(1, 0, 0, 0, 1);
    expect(series.sum(2, 0, 0)).toBe(true);
    const x = 2 * ratio;
    expectClose(evaluate(series, ratio), [Math.cos(x), Math.sin(x), -x * Math.sin(x), x * Math.cos(x)], 1e-15);
  });

  test("sums a driven series that starts below the power left free", () => {
    // x u' - x u = -1/x - 1 has the solution 1/x, when the free constant term is 0.
    const series = new SingularSeries();
    series.set(0, 0, 1, 0, 0);
    series.set(1, 0, 0, 0, -1);
    series.terms.set([-1 / 0.5, 0, -1, 0]);
    expect(series.sum(0.5, -1, 2)).toBe(true);
    expectClose(evaluate(series, 0.5), [4, 0, -4, 0], 1e-15);
  });

  test("sums an asymptotic series only where its terms fall to rounding", () => {
    // K_0(z) = sqrt(π/2z) exp(-z) Σ a_k z^-k, with 2k a_k + (k - 1/2)² a_(k-1) = 0.
    const series = new SingularSeries();
    series.set(0, 0, 2, 0, 0);
    series.set(1, 1, 1, 0, 0.25);
    expect(series.sum(1 / 5, 0, 0)).toBe(false);
    expect(series.sum(1 / 20, 0, 0)).toBe(true);
    const exact = 5.741237815336525e-10 * Math.exp(20) * Math.sqrt(40 / Math.PI);
    expectClose(evaluate(series, 1).slice(0, 2), [exact, 0], 1e-15);
  });
});
