import { abs, add, type Complex, complex, conjugate, multiply, subtract } from "@emri/math";
import type { LinearMarch } from "./linear-march.ts";
import type { LinearSystem } from "./linear-system.ts";
import { magnitude, majorant, shiftPolynomial } from "./polynomial.ts";
import { PolynomialRule } from "./polynomial-rule.ts";
import { TaylorSegments } from "./taylor-segments.ts";

/** The rounding of one step, relative to the magnitudes that enter it. */
const ROUNDING = Number.EPSILON;

/** Entry `i` of a state, where the value and the derivative of each function take turns. */
function entry(state: Float64Array, i: number): Complex {
  return complex(state[2 * i], state[2 * i + 1]);
}

/** Axes for the covariance $\sum v v^\dagger + \mathrm{diag}(\text{errors}^2)$, by a Gram-Schmidt sweep over its rows. */
function widen(axes: readonly Float64Array[], errors: readonly number[]): Float64Array[] {
  const rows = errors.map((error, i) => [
    ...axes.map((axis) => entry(axis, i)),
    ...errors.map((_, j) => complex(i === j ? error : 0)),
  ]);
  return errors.map((_, i) => {
    const axis = new Float64Array(2 * errors.length);
    const norm = Math.hypot(...rows[i].map(abs));
    if (norm === 0) return axis;
    const unit = rows[i].map(({ re, im }) => complex(re / norm, im / norm));
    for (let j = i; j < rows.length; j++) {
      const along = rows[j].reduce((sum, z, k) => add(sum, multiply(z, conjugate(unit[k]))), complex(0));
      rows[j] = rows[j].map((z, k) => subtract(z, multiply(along, unit[k])));
      axis.set([along.re, along.im], 2 * j);
    }
    return axis;
  });
}

/**
 * The error of a {@link LinearMarch}. Errors obey the equations too, so the axes of their ellipsoid are carried along
 * as solutions, and widened by the rounding of each step. This shows an error that grows while the solution decays, and
 * does not inflate one that only oscillates, as a bound on each component would.
 */
export class ErrorEllipsoid {
  private readonly system: LinearSystem;
  private readonly march: LinearMarch;
  private readonly rule: PolynomialRule;
  private readonly scratch: TaylorSegments;
  /** The axes at the start of each step reached so far. */
  private readonly axes: Float64Array[][];

  /** `initialErrors` are those of the value and the derivative of each function in turn. */
  constructor(system: LinearSystem, march: LinearMarch, initialErrors: readonly number[]) {
    this.system = system;
    this.march = march;
    this.rule = new PolynomialRule(system);
    this.scratch = new TaylorSegments(system.size);
    this.axes = [widen([], initialErrors)];
  }

  /** The errors at an `x` other than the start, in the order of `initialErrors`. */
  at(x: number): number[] {
    const step = this.march.stepOf(x);
    for (let i = this.axes.length; i <= step; i++) this.axes.push(this.carry(i - 1, this.march.ends[i]));
    const axes = this.carry(step, x);
    // The errors of the start and of the steps may all have one sign, so they add up to more than their root sum square.
    const coherence = Math.sqrt(axes.length * (step + 2));
    return axes.map((_, i) => {
      const error = coherence * Math.hypot(...axes.map((axis) => abs(entry(axis, i))));
      return Number.isNaN(error) ? Infinity : error;
    });
  }

  /** The axes at `x`, from those at the start of its step. */
  private carry(step: number, x: number): Float64Array[] {
    const origin = this.march.ends[step];
    if (x === origin) return this.axes[step];
    const carried = this.axes[step].map((axis) => {
      const state = axis.slice();
      this.scratch.count = 0;
      this.scratch.advance(this.rule, origin, x - origin, state);
      return state;
    });
    return widen(carried, this.rounding(origin, x));
  }

  /** The errors made between `origin` and `x`, in the sums and in the coefficients, whose own terms may cancel. */
  private rounding(origin: number, x: number): number[] {
    const { size, couplings } = this.system;
    const [before, after] = [origin, x].map((end) => this.march.stateAt(end, new Float64Array(4 * size)));
    const sizeOf = (i: number): number => Math.max(magnitude(entry(before, i)), magnitude(entry(after, i)));
    const h = Math.abs(x - origin);
    const radius = Math.abs(origin) + h;
    const force = new Array<number>(size).fill(0);
    for (const { row, column, byOrder } of couplings) {
      force[row] +=
        majorant(byOrder[0], radius) * sizeOf(2 * column) + majorant(byOrder[1], radius) * sizeOf(2 * column + 1);
    }
    return force.flatMap((total, i) => {
      const a = couplings[i].byOrder[2];
      const local = magnitude(shiftPolynomial(a, origin)[0]);
      const curvature = (total / local) * (1 + majorant(a, radius) / local);
      const slope = sizeOf(2 * i + 1) + h * curvature;
      return [ROUNDING * (sizeOf(2 * i) + h * slope) + Number.MIN_VALUE, ROUNDING * slope + Number.MIN_VALUE];
    });
  }
}
