import { type Complex, ConvergenceError, InputError } from "@emri/math";
import type { LinearSystem } from "./linear-system.ts";
import { magnitude, majorant, shiftPolynomial } from "./polynomial.ts";

/** The Taylor recurrence leaves out powers of the step above this one, and the step keeps them below rounding. */
export const MAX_LOCAL_DEGREE = 40;
const HIGH_DEGREE_PENALTY = 1e9;
/** The most that $a$ may vary over a step, relative to itself. Its zeros are then well outside the step. */
const MAX_VARIATION = 0.5;
/** The bound on $2|b/a|\,h + |c/a|\,h^2$. It allows two radians or e-foldings in a step, which cost little precision. */
const MAX_STIFFNESS = 4;
const SHRINKAGE = 0.8;
const GROWTH = 1.5;
/** Enough steps to close in on a zero of $a$ of the highest degree, from the largest double to the smallest. */
const MAX_SEARCH_STEPS = 2_000_000;

/**
 * $\sum_{k \ge \text{from}} |p_k|\,h^k$, with a penalty of 2 for each power above `free`: a high power spreads the series
 * over many terms, so it has to be smaller for the series to end as soon.
 */
function reach(polynomial: readonly Complex[], h: number, from: number, free: number): number {
  let sum = 0;
  for (let k = polynomial.length - 1; k >= 0; k--) {
    sum *= k >= free ? 2 * h : h;
    if (k >= from) sum += magnitude(polynomial[k]) * (k > MAX_LOCAL_DEGREE ? HIGH_DEGREE_PENALTY : 1);
  }
  return sum;
}

function variesLittle(a: readonly Complex[], h: number): boolean {
  return reach(a, h, 1, 1) <= MAX_VARIATION * magnitude(a[0]);
}

/**
 * Whether a step `h` is short enough for equations about the origin. A system's stiffness is the spectral radius of the
 * matrix of those of its couplings, so that it does not depend on the units of the functions.
 */
function isSafe({ size, couplings }: LinearSystem, h: number): boolean {
  for (let i = 0; i < size; i++) if (!variesLittle(couplings[i].byOrder[2], h)) return false;
  const stiffness = couplings.map(
    ({ row, byOrder: [c, b] }) =>
      ((2 * reach(b, h, 0, 1) + reach(c, h, 0, 1) * h) * h) / magnitude(couplings[row].byOrder[2][0]),
  );
  // The power method: any positive vector that the matrix stretches by no more than the bound proves the bound.
  let vector = new Array<number>(size).fill(1);
  for (let round = 0; round <= 2 * size; round++) {
    const image = new Array<number>(size).fill(0);
    couplings.forEach(({ row, column }, i) => {
      image[row] += stiffness[i] * vector[column];
    });
    if (image.every((entry, i) => entry < Infinity && entry <= MAX_STIFFNESS * vector[i])) return true;
    vector = image.map((entry, i) => entry / MAX_STIFFNESS + vector[i] / 4);
  }
  return false;
}

/** The end of a step from `x` towards `target`, at most `longest` away, that `allowed` accepts. `x` if there is none. */
function stepEnd(x: number, target: number, longest: number, allowed: (h: number) => boolean): number {
  const remaining = Math.abs(target - x);
  let h = Math.min(longest, remaining);
  const shortest = Math.max(Number.EPSILON * Math.abs(x), 4 * Number.MIN_VALUE);
  for (; !allowed(h); h *= SHRINKAGE) if (h <= shortest) return x;
  return h === remaining ? target : x + Math.sign(target - x) * h;
}

/** Throws an InputError if the polynomial `a` cannot be told from zero somewhere between `start` and `target`. */
function requireNoZero(a: readonly Complex[], start: number, target: number): void {
  let x = start;
  for (let count = 0, longest = Infinity; count < MAX_SEARCH_STEPS; count++) {
    const local = shiftPolynomial(a, x);
    const size = majorant(a, Math.abs(x));
    if (size === Infinity) throw new ConvergenceError(`the coefficients overflow at x = ${x}`);
    if (magnitude(local[0]) <= 4 * Number.EPSILON * size) break;
    if (x === target) return;
    const end = stepEnd(x, target, longest, (h) => variesLittle(local, h));
    if (end === x) break;
    longest = GROWTH * Math.abs(end - x);
    x = end;
  }
  const place = magnitude(a[0]) === 0 && Math.abs(x) < 1e-9 * Math.abs(start) ? 0 : Number(x.toPrecision(5));
  throw new InputError(
    `the equation has a singular point near x = ${place}, between ${start} and ${target}; ` +
      "the interval must hold no zero of the coefficient a",
  );
}

/** The same equations in the variable `x - origin`. */
export function shiftSystem({ size, couplings }: LinearSystem, origin: number): LinearSystem {
  return {
    size,
    couplings: couplings.map(({ row, column, byOrder }) => ({
      row,
      column,
      byOrder: byOrder.map((polynomial) => shiftPolynomial(polynomial, origin)),
    })),
  };
}

/** The ends of steps from `start` to `target`, both included, on which the series of every solution behave well. */
export function stepPlan(system: LinearSystem, start: number, target: number, maxSteps: number): number[] {
  for (let i = 0; i < system.size; i++) requireNoZero(system.couplings[i].byOrder[2], start, target);
  const ends = [start];
  for (let x = start, longest = Infinity; x !== target; ) {
    if (ends.length > maxSteps) {
      throw new ConvergenceError(`the solution used its maxSteps = ${maxSteps} at x = ${x}, short of ${target}`);
    }
    const local = shiftSystem(system, x);
    const end = stepEnd(x, target, longest, (h) => isSafe(local, h));
    if (end === x) throw new ConvergenceError(`the step size fell to rounding at x = ${x}`);
    longest = GROWTH * Math.abs(end - x);
    x = end;
    ends.push(end);
  }
  return ends;
}
