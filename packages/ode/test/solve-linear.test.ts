import { ConvergenceError, complex, expI, InputError, multiply, scale } from "@emri/math";
import { expect, test } from "vitest";
import { solveLinear } from "../src/index.ts";
import { airy, airyAtZero, bessel, distance, expectDerivative, expectValue, legendre, legendreP } from "./support.ts";

test("gives Ai and its derivative on both sides of the start, in any order of asking", () => {
  const solution = solveLinear({ equation: airy, start: airyAtZero, interval: [2, -50] });
  for (const [x, value, derivative] of [
    [-10, 0.04024123848644319, 0.99626504413279],
    [2, 0.03492413042327438, -0.05309038443365363],
    [-50, -0.1618814236123209, 0.968989837276749],
    [-1, 0.5355608832923521, -0.01016056711664521],
  ]) {
    expect(solution.at(x).x).toBe(x);
    expectValue(solution, x, value, 1e-14);
    expectDerivative(solution, x, derivative, 5e-14);
  }
  expect(solution.at(0).value).toEqual([complex(airyAtZero.value[0])]);
});

test("says that no digit is left when a decaying solution is followed forward", () => {
  const solution = solveLinear({ equation: airy, start: airyAtZero, interval: [0, 10] });
  const exact = 1.1047532552898686e-10;
  expect(distance(solution.at(10).value[0], exact)).toBeGreaterThan(exact);
  expectValue(solution, 10, exact, 1e-7);
});

test("keeps full precision when the same solution is followed backward", () => {
  const start = { x: 10, value: [1.1047532552898686e-10], derivative: [-3.5206336767389237e-10] };
  expectValue(solveLinear({ equation: airy, start, interval: [0, 10] }), 0, airyAtZero.value[0], 1e-15);
});

test("carries the error of the start along", () => {
  const start = { x: 0, value: [1 + 1e-8], derivative: [-1], error: { value: [1e-8], derivative: [0] } };
  const solution = solveLinear({ equation: { a: [1], c: [-1] }, start, interval: [0, 5] });
  expect(solution.errorAt(0)).toEqual(start.error);
  expectValue(solution, 5, Math.exp(-5), 1e-6);
});

test("follows a Hankel function inward, towards a singular point", () => {
  const start = {
    x: 100,
    value: [complex(0.019985850304223122, -0.07724431336508315)],
    derivative: [complex(0.07714535201411216, 0.020372312002759792)],
  };
  const solution = solveLinear({ equation: bessel(0), start, interval: [1e-12, 100] });
  expectValue(solution, 1, complex(0.7651976865579666, 0.08825696421567696), 5e-15);
  const eulerGamma = 0.5772156649015329;
  expectValue(solution, 1e-12, complex(1, (2 / Math.PI) * (Math.log(5e-13) + eulerGamma)), 1e-13);
});

test.each([0, 1, 2, 6, 40])("follows the terminating series of P_%d close to both singular points", (n) => {
  const start = { x: 0, value: [legendreP(n, 0)], derivative: [n * legendreP(n - 1, 0)] };
  const solution = solveLinear({ equation: legendre(n), start, interval: [-0.999, 0.999] });
  for (const x of [0.999, -0.3, 0.71, -0.999]) expectValue(solution, x, legendreP(n, x), n < 10 ? 1e-14 : 1e-13);
});

test("steps safely past singular points just off the real axis", () => {
  const width = 2 ** -20;
  const start = { x: -1, value: [Math.atan(-1 / width)], derivative: [width / (1 + width ** 2)] };
  const solution = solveLinear({ equation: { a: [width ** 2, 0, 1], b: [0, 2] }, start, interval: [-1, 1] });
  for (const x of [-1e-6, 0, 3e-7, 1]) expectValue(solution, x, Math.atan(x / width), 1e-14);
});

test.each([3, 6, 12, 20, 30, 39, 45, 200])("is not stopped by the runs of zero terms in exp(x^%d)", (n) => {
  // u'' = n x^(n-1) u' + n (n-1) x^(n-2) u
  const monomial = (coefficient, degree) => [...new Array(degree).fill(0), coefficient];
  const equation = { a: [1], b: monomial(-n, n - 1), c: monomial(-n * (n - 1), n - 2) };
  const solution = solveLinear({ equation, start: { x: 0, value: [1], derivative: [0] }, interval: [0, 1] });
  for (const x of [0.4, 0.9, 1]) expectValue(solution, x, Math.exp(x ** n), 1e-14 + n * 1e-15);
});

test.each([2, 4, 8, 30])("converges where a = 1 + x^%d has a ring of zeros about the start", (n) => {
  // (a u)'' = 0
  const zeros = new Array(n - 2).fill(0);
  const equation = { a: [1, 0, ...zeros, 1], b: [0, ...zeros, 2 * n], c: [...zeros, n * (n - 1)] };
  const solution = solveLinear({ equation, start: { x: 0, value: [1], derivative: [0] }, interval: [0, 1] });
  for (const x of [0.5, 1]) expectValue(solution, x, 1 / (1 + x ** n), 1e-14);
});

test("never errs by more than its estimate on random equations built to have the solution exp(kx)", () => {
  let seed = 1;
  function integer(limit) {
    seed = (seed * 48271) % 2147483647;
    return (seed % (2 * limit + 1)) - limit;
  }
  for (let trial = 0; trial < 200; trial++) {
    const length = 5 + integer(4);
    const k = integer(3);
    // The imaginary part keeps the zeros of a off the real axis.
    const a = Array.from({ length }, (_, i) => complex(integer(5), i === 0 ? 1 : 0));
    const b = a.map(() => integer(5));
    const c = a.map(({ re, im }, i) => complex(-k * k * re - k * b[i], -k * k * im));
    const solution = solveLinear({
      equation: { a, b, c },
      start: { x: 0, value: [1], derivative: [k] },
      interval: [-1.5, 1.5],
    });
    for (const x of [-1.5, 0.125, 1.5]) {
      expect(distance(solution.at(x).value[0], Math.exp(k * x))).toBeLessThanOrEqual(solution.errorAt(x).value[0]);
    }
    expect(solution.errorAt(0.125).value[0]).toBeLessThan(1e-13);
  }
});

test("takes complex coefficients: a chirp exp(i x²), with the equation times 1 + 2i", () => {
  const factor = complex(1, 2);
  const equation = { a: [factor], c: [multiply(factor, complex(0, -2)), 0, scale(factor, 4)] };
  const solution = solveLinear({ equation, start: { x: 0, value: [1], derivative: [0] }, interval: [-8, 8] });
  for (const x of [-8, 0.5, 7.25]) expectValue(solution, x, expI(x * x), 3e-14);
});

test("loses little over a thousand periods, and counts its work", () => {
  const start = { x: 0, value: [1], derivative: [complex(0, 1)] };
  const solution = solveLinear({ equation: { a: [1], c: [1] }, start, interval: [0, 6300] });
  expectValue(solution, 6300, expI(6300), 1e-12);
  expect(solution.steps).toBeGreaterThanOrEqual(3150);
  expect(solution.steps).toBeLessThan(4000);
  expect(solution.terms / solution.steps).toBeGreaterThan(15);
  expect(solution.terms / solution.steps).toBeLessThan(30);
});

test.each([1, 2 ** 40])("solves coupled oscillators in few steps when their units differ by %d", (unit) => {
  const equation = [
    { a: [1], c: [[5], [-4 / unit]] },
    { a: [1], c: [[-4 * unit], [5]] },
  ];
  const solution = solveLinear({ equation, start: { x: 0, value: [2, 0], derivative: [0, 0] }, interval: [-20, 20] });
  for (const x of [20, -7.5, 0.25]) {
    expectValue(solution, x, Math.cos(x) + Math.cos(3 * x), 2e-14, 0);
    expectValue(solution, x, unit * (Math.cos(x) - Math.cos(3 * x)), 2e-14 * unit, 1);
  }
  expect(solution.steps).toBeLessThan(100);
});

test("solves equations coupled through first derivatives: a charge in a magnetic field", () => {
  const equation = [
    { a: [1], b: [[], [-2]] },
    { a: [1], b: [[2], []] },
  ];
  const solution = solveLinear({ equation, start: { x: 0, value: [0, 1], derivative: [2, 0] }, interval: [0, 9] });
  expectValue(solution, 9, Math.sin(18), 1e-14, 0);
  expectDerivative(solution, 9, -2 * Math.sin(18), 2e-14, 1);
});

test("goes on with a driven function after its driver's series has ended", () => {
  const equation = [{ a: [1], c: [[1], [-1]] }, { a: [1] }];
  const solution = solveLinear({ equation, start: { x: 0, value: [0, 0], derivative: [0, 1] }, interval: [0, 6] });
  expectValue(solution, 6, 6 - Math.sin(6), 1e-14);
});

test("accepts an interval of one point, and a solution that is zero", () => {
  expect(solveLinear({ equation: airy, start: airyAtZero, interval: [0, 0] }).steps).toBe(0);
  const zero = solveLinear({ equation: airy, start: { x: 0, value: [0], derivative: [0] }, interval: [-3, 3] });
  expectValue(zero, 3, 0, 1e-300);
});

test.each([
  ["a simple zero", legendre(2), [0.5, 2], /near x = 1,/],
  ["a zero at the end", legendre(2), [-1, 0.5], /near x = -1,/],
  ["a zero at the start", { a: [-1, 2], c: [1] }, [0.5, 2], /near x = 0.5,/],
  ["a double zero at the origin", bessel(1), [-1, 0.5], /near x = 0,/],
  ["a double zero that is not a double", { a: [4, 0, -4, 0, 1], c: [1] }, [0, 2], /near x = 1.4142,/],
  ["an irregular singular point", { a: [0, 0, 0, 0, 1], c: [1] }, [-1, 1], /near x = 0,/],
])("refuses an interval with %s", (_, equation, interval, message) => {
  const solve = () => solveLinear({ equation, start: { x: 0.5, value: [1], derivative: [0] }, interval });
  expect(solve).toThrow(InputError);
  expect(solve).toThrow(message);
});

test.each([
  [{ equation: { a: [0], c: [1] } }, /equation.a must not be zero/],
  [{ equation: { a: [1], c: [0, Number.NaN] } }, /equation.c\[1\] must be a finite number/],
  [{ equation: { a: [1], c: [{ re: 1 }] } }, /equation.c\[0\].im/],
  [{ equation: { a: [1], d: [1] } }, /unknown key "d"/],
  [{ equation: [] }, /equation.length/],
  [{ equation: [{ a: [1], c: [[1]] }, { a: [1] }] }, /equation\[0\].c must have length 2/],
  [{ start: { x: 0, value: 1, derivative: [0] } }, /start.value must be an array/],
  [{ interval: [1, 2] }, /start.x must be a finite number with 1 ≤ start.x ≤ 2/],
  [{ interval: [0, Infinity] }, /interval\[1\]/],
  [{ tolerance: 1e-9 }, /unknown key "tolerance"/],
])("refuses the malformed problem %j", (change, message) => {
  const solve = () => solveLinear({ equation: airy, start: airyAtZero, interval: [0, 1], ...change });
  expect(solve).toThrow(InputError);
  expect(solve).toThrow(message);
});

test("does not extrapolate beyond the interval", () => {
  const solution = solveLinear({ equation: airy, start: airyAtZero, interval: [0, 1] });
  expect(() => solution.at(1.01)).toThrow(InputError);
  expect(() => solution.errorAt(-0.01)).toThrow(InputError);
});

test("fails visibly at its step limit and on overflow", () => {
  const problem = { equation: airy, start: airyAtZero };
  expect(() => solveLinear({ ...problem, interval: [-100, 0], maxSteps: 10 })).toThrow(/maxSteps = 10/);
  expect(() => solveLinear({ ...problem, interval: [0, 200] })).toThrow(ConvergenceError);
});
