import { RadialMarch } from "@emri/cascade/internal";
import { tortoise } from "@emri/geodesic";
import { abs, add, complex, conjugate, divide, expI, InputError, multiply, scale, subtract } from "@emri/math";
import { integrate } from "@emri/ode";
import { expect, test, vi } from "vitest";
import { radialSolutions } from "../src/index.ts";
import { expectNear } from "./support.ts";

/** f (u v' - v u'), as a mantissa and a power of two. */
function wronskian(r, u, v) {
  const value = subtract(multiply(u.value, v.derivative), multiply(v.value, u.derivative));
  return { value: scale(value, (r - 2) / r), exponent: u.exponent + v.exponent };
}

test.each([
  [2, 2, (r) => r ** 3 / 8, (r) => (3 * r * r) / 8],
  [2, 3, (r) => (r ** 3 * (3 * r - 5)) / 8, (r) => (r * r * (12 * r - 15)) / 8],
  [1, 2, (r) => (r * r * (2 * r - 3)) / 4, (r) => 1.5 * r * (r - 1)],
])("the static in solution of spin %i and l = %i is its polynomial, to 1e-13", (spin, l, value, slope) => {
  const solutions = radialSolutions({ l, omega: 0, spin });
  for (const r of [2.001, 3, 10, 1e3, 1e9]) {
    const u = solutions.in({ r });
    expectNear(u.value, complex(value(r)), u.error * value(r));
    expectNear(u.derivative, complex(slope(r)), 1e-13 * slope(r));
    expect(u.error).toBeLessThan(1e-13);
  }
});

test("the static up solution of l = 2 is its closed form, to 1e-12", () => {
  const solutions = radialSolutions({ l: 2, omega: 0 });
  for (const r of [2.000001, 2.1, 3, 6]) {
    const x = 2 / r;
    const exact = (5 / 32) * r ** 3 * (-Math.log((r - 2) / r) - x - x ** 2 / 2 - x ** 3 / 3 - x ** 4 / 4);
    expectNear(solutions.up({ r }).value, complex(exact), 1e-12 * exact);
  }
  expectNear(solutions.up({ r: 1e15 }).value, complex(1e-30), 1e-43);
});

test.each([1, 2])("for spin %i both solutions follow a general integrator, to 1e-11", (spin) => {
  const [l, omega] = [4, 0.3];
  const solutions = radialSolutions({ l, omega, spin });
  const derivative = (r, y, out) => {
    const f = 1 - 2 / r;
    const q = (l * (l + 1)) / r ** 2 + (2 * (1 - spin ** 2)) / r ** 3 - omega ** 2 / f;
    out.set([y[2], y[3], (q * y[0] - (2 * y[2]) / r ** 2) / f, (q * y[1] - (2 * y[3]) / r ** 2) / f]);
  };
  for (const [side, from, to] of [
    ["in", 2.2, 50],
    ["up", 50, 2.2],
  ]) {
    const [start, end] = [from, to].map((r) => solutions[side]({ r }));
    const y = [start.value.re, start.value.im, start.derivative.re, start.derivative.im];
    const [last] = integrate({ derivative, start: from, initial: y, points: [to], tolerance: 1e-14 }).values;
    expectNear(end.value, [last[0], last[1]], 1e-11 * abs(end.value));
    expectNear(end.derivative, [last[2], last[3]], 1e-11 * abs(end.derivative));
  }
});

const extremes = [
  [2, 0],
  [2, 1e-40],
  [2, 0.3],
  [2, -20],
  [25, 6],
  [25, 1e-9],
  [40, 0],
  [100, 1e-18],
  [100, 20],
];

test.each([1, 2].flatMap((spin) => extremes.map(([l, omega]) => [spin, l, omega])))(
  "for spin %i, l = %i and omega = %d the Wronskian is constant to 1e-11, and nothing overflows",
  (spin, l, omega) => {
    const solutions = radialSolutions({ l, omega, spin });
    const [first, ...rest] = [10, 2 + 1e-9, 2.01, 3, 100, 1000].map((r) =>
      wronskian(r, solutions.in({ r }), solutions.up({ r })),
    );
    for (const { value, exponent } of rest) {
      expectNear(scale(divide(value, first.value), 2 ** (exponent - first.exponent)), complex(1), 1e-11);
    }
  },
);

test.each([1, 2])("for spin %i the solutions are unit waves at their boundaries, and conserve flux", (spin) => {
  const omega = 0.4;
  const solutions = radialSolutions({ l: 2, omega, spin });
  expectNear(solutions.in({ rStar: -200 }).value, expI(200 * omega), 1e-13);
  const far = multiply(expI(omega * tortoise(1e7)), complex(1, 3 / (omega * 1e7)));
  expectNear(solutions.up({ r: 1e7 }).value, far, 2e-9);
  for (const [u, sign] of [
    [solutions.in({ r: 5 }), 1],
    [solutions.up({ r: 5 }), -1],
  ]) {
    const mirror = { ...u, value: conjugate(u.value), derivative: conjugate(u.derivative) };
    expectNear(wronskian(5, u, mirror).value, complex(0, 2 * sign * omega), 1e-13);
  }
});

test("the opposite frequency gives the conjugate", () => {
  const [plus, minus] = [0.7, -0.7].map((omega) => radialSolutions({ l: 5, omega }));
  for (const side of ["in", "up"]) {
    const { value } = plus[side]({ r: 9 });
    expectNear(minus[side]({ r: 9 }).value, conjugate(value), 1e-14 * abs(value));
  }
});

test("the in solution is continuous through omega = 0", () => {
  const [slow, still] = [1e-9, 0].map((omega) => radialSolutions({ l: 3, omega }).in({ r: 10 }).value);
  expectNear(scale(add(slow, conjugate(slow)), 0.5), still, 1e-13 * abs(still));
});

test("a value does not depend on the calls before it", () => {
  const [used, fresh] = [0, 1].map(() => radialSolutions({ l: 6, omega: 0.2 }));
  used.in({ r: 500 });
  used.up({ rStar: -80 });
  expect([used.in({ r: 7 }), used.up({ r: 7 })]).toEqual([fresh.in({ r: 7 }), fresh.up({ r: 7 })]);
});

test("after a march has failed, nearer radii can still be had", () => {
  const [used, fresh] = [0, 1].map(() => radialSolutions({ l: 2, omega: 1 }));
  used.in({ r: 5 });
  // Reaching the real limit on steps takes seconds, and hundreds of megabytes.
  vi.spyOn(RadialMarch.prototype, "solve").mockImplementationOnce(() => {
    throw new Error("too many steps away");
  });
  expect(() => used.in({ r: 1e9 })).toThrow(/steps away/);
  expect(used.in({ r: 100 })).toEqual(fresh.in({ r: 100 }));
});

test.each([
  [{ l: 1 }, /dipole/],
  [{ l: 2.5 }, /integer/],
  [{ l: 101 }, /100/],
  [{ omega: Number.NaN }, /omega/],
  [{ omega: 1e-50 }, /1e-40/],
  [{ omega: 1001 }, /1000/],
  [{ spin: 0 }, /spin/],
])("refuses the options %o", (change, message) => {
  const solve = () => radialSolutions({ l: 2, omega: 0.1, ...change });
  expect(solve).toThrow(InputError);
  expect(solve).toThrow(message);
});

test.each([{ r: 2 }, { r: "10" }, { rStar: -601 }, { r: 3, rStar: 3 }, {}])("refuses the radius %o", (radius) => {
  expect(() => radialSolutions({ l: 2, omega: 0.1 }).in(radius)).toThrow(InputError);
});
