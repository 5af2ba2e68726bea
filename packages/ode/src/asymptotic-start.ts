import { add, type Complex, ConvergenceError, complex, InputError, multiply, scale } from "@emri/math";
import { requireNumber, requireOptions } from "@emri/math/internal";
import { firstTerm } from "./first-term.ts";
import { type Coupling, linearSystem, requireComplex } from "./linear-system.ts";
import type { LinearEquation, SeriesStart } from "./linear-types.ts";
import { dropRounding, magnitude } from "./polynomial.ts";
import { PowerRecurrence } from "./power-recurrence.ts";
import { sumPowerSeries, truncate } from "./sum-power-series.ts";

/** If the terms never fall to this fraction of the largest, they say nothing about the error. */
const MAX_REMAINDER = 1e-3;

/** Which solution at infinity is wanted, and where. */
export interface AsymptoticOptions {
  /** The equation or the system. */
  readonly equation: LinearEquation;
  /** The rate $\kappa$: $i\omega$ for a wave. The default is 0, for a power law. */
  readonly rate?: number | Complex;
  /** The exponent $\rho$. */
  readonly exponent: number | Complex;
  /** The first coefficient $v_0$ of each function. A system needs it; for a single equation the default is `[1]`. */
  readonly leading?: readonly (number | Complex)[];
  /** Where to sum the series. Full precision usually takes $|\kappa x|$ above 20. */
  readonly x: number;
}

/** The sum of polynomials times factors, in which powers that cancel do so exactly. */
function combine(...parts: [Complex, readonly Complex[]][]): Complex[] {
  return Array.from({ length: Math.max(...parts.map(([, polynomial]) => polynomial.length)) }, (_, k) => {
    const terms = parts.map(([factor, polynomial]) => multiply(factor, polynomial[k] ?? complex(0)));
    return dropRounding(
      terms.reduce(add),
      terms.reduce((sum, term) => sum + magnitude(term), 0),
    );
  });
}

/** The coupling for $e^{-\kappa x} u$. */
function removeExponential({ row, column, byOrder: [c, b, a] }: Coupling, rate: Complex): Coupling {
  const one = complex(1);
  return {
    row,
    column,
    byOrder: [combine([one, c], [rate, b], [multiply(rate, rate), a]), combine([one, b], [scale(rate, 2), a]), a],
  };
}

/**
 * The solution $u \sim e^{\kappa x} |x|^\rho \sum_{k \ge 0} v_k x^{-k}$ at infinity, at one `x`. The series is summed
 * until it has converged or has reached its smallest terms, so look at `error`, and go further out if it is too large.
 * A growing solution is defined by its series only up to a decaying one.
 *
 * @throws InputError if the equation has no solution with this `rate`, `exponent` and `leading`, or if that solution
 * has a logarithm.
 * @throws ConvergenceError if the terms never fall to a thousandth of the largest, or the result does not fit a double.
 *
 * @example
 * ```ts
 * const modifiedBessel = { a: [0, 1], b: [1], c: [0, -1] }; // x u'' + u' - x u = 0
 * const leading = [Math.sqrt(Math.PI / 2)];
 * asymptoticStart({ equation: modifiedBessel, rate: -1, exponent: -0.5, leading, x: 20 }).value[0].re; // K₀(20)
 * ```
 */
export function asymptoticStart(options: AsymptoticOptions): SeriesStart {
  requireOptions("the options", options, ["equation", "rate", "exponent", "leading", "x"]);
  const { size, couplings } = linearSystem(options.equation);
  const rate = requireComplex("rate", options.rate ?? 0);
  const first = firstTerm(options, size);
  const x = requireNumber("x", options.x);
  if (x === 0) throw new InputError("x must be far from 0, but is 0");

  const reduced = couplings.map((coupling) => removeExponential(coupling, rate));
  const recurrence = new PowerRecurrence({ size, couplings: reduced }, -1, x);
  if (!recurrence.admits(first)) {
    throw new InputError("rate, exponent and leading must solve the equation at its highest power of x, but do not");
  }
  const series = truncate(recurrence, first);
  if (series.remainder > MAX_REMAINDER) {
    throw new ConvergenceError(`the terms of the asymptotic series do not fall at x = ${x}; choose an x further out`);
  }
  return sumPowerSeries(series, rate, x, x);
}
