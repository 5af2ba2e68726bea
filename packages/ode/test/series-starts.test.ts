import { ConvergenceError, complex, expI, InputError, scale } from "@emri/math";
import { describe, expect, test } from "vitest";
import { asymptoticStart, frobeniusStart, solveLinear } from "../src/index.ts";
import { airy, bessel, expectValue, expectWithin, legendre, legendreP } from "./support.ts";

function expectStart(start, expected, tolerance, i = 0) {
  expectWithin(start.value[i], expected, start.error.value[i], tolerance);
}

/** Bessel's equations of orders 0 and 1, for the sum and the difference of their solutions. */
const mixedBessel = [
  { a: [0, 0, 1], b: [[0, 1], []], c: [[-0.5, 0, 1], [0.5]] },
  { a: [0, 0, 1], b: [[], [0, 1]], c: [[0.5], [-0.5, 0, 1]] },
];

describe("frobeniusStart", () => {
  test("starts J_30, which solveLinear carries through its turning point", () => {
    let leading = 1;
    for (let k = 1; k <= 30; k++) leading /= 2 * k;
    const start = frobeniusStart({ equation: bessel(30), exponent: 30, leading: [leading], x: 5 });
    expectStart(start, 2.671177278250799e-21, 3e-36);
    expectWithin(start.derivative[0], 1.5810272094515808e-20, start.error.derivative[0], 2e-35);
    expectValue(solveLinear({ equation: bessel(30), start, interval: [5, 60] }), 60, 0.06819856782673352, 1e-15);
  });

  test("reports the cancellation of a series summed far out", () => {
    expectStart(frobeniusStart({ equation: bessel(0), exponent: 0, x: 8 }), 0.1716508071375539, 3e-14);
    expect(frobeniusStart({ equation: bessel(0), exponent: 0, x: 100 }).error.value[0]).toBeGreaterThan(1);
  });

  test("keeps the precision of a tiny derivative", () => {
    const start = frobeniusStart({ equation: bessel(0), exponent: 0, x: 1e-30 });
    expectWithin(start.derivative[0], -5e-31, start.error.derivative[0], 1e-45);
  });

  test("sums a terminating series to the left of a singular point", () => {
    const start = frobeniusStart({ equation: legendre(5), singularPoint: 1, exponent: 0, x: 0.75 });
    expectStart(start, legendreP(5, 0.75), 1e-15);
  });

  test("finds a singular point that is not a double", () => {
    // (2 - x²) u'' - 2x u' + 12 u = 0 is Legendre's equation in x/√2.
    const equation = { a: [2, 0, -1], b: [0, -2], c: [12] };
    const start = frobeniusStart({ equation, singularPoint: Math.SQRT2, exponent: 0, x: 1 });
    expectStart(start, legendreP(3, Math.SQRT1_2), 2e-15);
  });

  test("takes a complex exponent", () => {
    const start = frobeniusStart({ equation: { a: [0, 0, 1], b: [0, 1], c: [9] }, exponent: complex(0, 3), x: 0.1 });
    expectStart(start, expI(3 * Math.log(0.1)), 2e-15);
  });

  test("gives the lower of two exponents an integer apart when it has no logarithm", () => {
    expectStart(frobeniusStart({ equation: bessel(0.5), exponent: -0.5, x: 1 }), Math.cos(1), 1e-15);
  });

  test("starts a system whose leading matrix couples the functions", () => {
    const start = frobeniusStart({ equation: mixedBessel, exponent: 1, leading: [0.5, -0.5], x: 1 });
    expectStart(start, 0.4400505857449335, 1e-15, 0);
    expectStart(start, -0.4400505857449335, 1e-15, 1);
    expectStart(
      frobeniusStart({ equation: mixedBessel, exponent: 0, leading: [1, 1], x: 1 }),
      0.7651976865579666,
      1e-15,
    );
  });

  test.each([
    [{ exponent: 0.5 }, /indicial equation/],
    [{ exponent: -1 }, /logarithm/],
    [{ equation: { a: [0, 0, 0, 1], c: [1] } }, /must be regular/],
    [{ equation: mixedBessel }, /leading must be an array/],
    [{ equation: mixedBessel, leading: [1, 0] }, /indicial equation/],
    [{ leading: [0] }, /not be all zeros/],
    [{ x: 0 }, /must differ/],
  ])("refuses %j", (change, message) => {
    const start = () => frobeniusStart({ equation: bessel(1), exponent: 1, x: 1, ...change });
    expect(start).toThrow(InputError);
    expect(start).toThrow(message);
  });

  test("fails beyond the radius of convergence", () => {
    expect(() => frobeniusStart({ equation: legendre(0.5), singularPoint: 1, exponent: 0, x: 3.5 })).toThrow(
      ConvergenceError,
    );
  });
});

describe("asymptoticStart", () => {
  const besselK0 = {
    equation: { a: [0, 1], b: [1], c: [0, -1] },
    rate: -1,
    exponent: -0.5,
    leading: [Math.sqrt(Math.PI / 2)],
  };
  const hankelLeading = scale(expI(-Math.PI / 4), Math.sqrt(2 / Math.PI));

  test("starts K_0, which solveLinear carries inward", () => {
    const start = asymptoticStart({ ...besselK0, x: 20 });
    expectStart(start, 5.741237815336525e-10, 1e-24);
    const solution = solveLinear({ equation: besselK0.equation, start, interval: [0.001, 20] });
    expectValue(solution, 1, 0.42102443824070834, 1e-15);
    expectValue(solution, 0.001, 7.023688800562382, 2e-14);
  });

  test("stops at the smallest term when x is too small for full precision, and says so", () => {
    expectStart(asymptoticStart({ ...besselK0, x: 5 }), 0.0036910983340425942, 1e-7);
  });

  test("gives an outgoing wave and its derivative", () => {
    const start = asymptoticStart({
      equation: bessel(0),
      rate: complex(0, 1),
      exponent: -0.5,
      leading: [hankelLeading],
      x: 100,
    });
    expectStart(start, complex(0.019985850304223122, -0.07724431336508315), 1e-16);
    expectWithin(
      start.derivative[0],
      complex(0.07714535201411216, 0.020372312002759792),
      start.error.derivative[0],
      1e-16,
    );
  });

  test("gives the waves of a coupled system", () => {
    // The second function starts as zero: these are (H_0 ± i H_1)/2.
    const start = asymptoticStart({
      equation: mixedBessel,
      rate: complex(0, 1),
      exponent: -0.5,
      leading: [hankelLeading, 0],
      x: 100,
    });
    const [j0, y0, j1, y1] = [0.019985850304223122, -0.07724431336508315, -0.07714535201411216, -0.020372312002759792];
    expectStart(start, complex((j0 - y1) / 2, (y0 + j1) / 2), 1e-16, 0);
    expectStart(start, complex((j0 + y1) / 2, (y0 - j1) / 2), 2e-17, 1);
  });

  test("sums a terminating series at any x", () => {
    const start = asymptoticStart({ equation: { a: [0, 0, 1], c: [-2, 0, -1] }, rate: -1, exponent: 0, x: 0.125 });
    expectStart(start, 9 * Math.exp(-0.125), 4e-15);
  });

  test("gives a power law, with every other term zero: the Legendre function Q_0", () => {
    expectStart(asymptoticStart({ equation: legendre(0), exponent: -1, x: 2 }), Math.atanh(0.5), 1e-15);
  });

  test.each([[{ rate: -2 }], [{ exponent: 0 }], [{ equation: airy }], [{ x: 0 }]])("refuses %j", (change) => {
    expect(() => asymptoticStart({ ...besselK0, x: 20, ...change })).toThrow(InputError);
  });

  test.each([0.5, 1000])("fails at x = %d, where the terms do not fall or the result underflows", (x) => {
    expect(() => asymptoticStart({ ...besselK0, x })).toThrow(ConvergenceError);
  });
});
