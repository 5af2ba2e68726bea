import { type Complex, ConvergenceError, complex, InputError } from "@emri/math";
import { requireNumber, requireOptions } from "@emri/math/internal";
import { firstTerm } from "./first-term.ts";
import { linearSystem } from "./linear-system.ts";
import type { LinearEquation, SeriesStart } from "./linear-types.ts";
import { dropRounding, magnitude, shiftPolynomial } from "./polynomial.ts";
import { PowerRecurrence } from "./power-recurrence.ts";
import { CONVERGED, MAX_POWER_TERMS, sumPowerSeries, truncate } from "./sum-power-series.ts";

/** Which solution about a regular singular point is wanted, and where. */
export interface FrobeniusOptions {
  /** The equation or the system. */
  readonly equation: LinearEquation;
  /** The singular point $x_0$. The default is 0. */
  readonly singularPoint?: number;
  /** The exponent $\rho$, a root of the indicial equation. */
  readonly exponent: number | Complex;
  /** The first coefficient $v_0$ of each function. A system needs it; for a single equation the default is `[1]`. */
  readonly leading?: readonly (number | Complex)[];
  /** Where to sum the series: on either side of $x_0$, and best within half the distance to the next singular point. */
  readonly x: number;
}

/** The polynomial about a point that may be its zero only to rounding. */
function shiftToZero(polynomial: readonly Complex[], origin: number): Complex[] {
  const sizes = shiftPolynomial(
    polynomial.map((coefficient) => complex(magnitude(coefficient))),
    Math.abs(origin),
  );
  return shiftPolynomial(polynomial, origin).map((coefficient, k) => dropRounding(coefficient, sizes[k].re));
}

/**
 * The solution $u = |x - x_0|^\rho \sum_{k \ge 0} v_k (x - x_0)^k$ about a regular singular point, at one `x`. Where
 * another exponent lies an integer above $\rho$ and leaves a coefficient free, that coefficient is 0.
 *
 * @throws InputError if the point is irregular, if `exponent` and `leading` fail the indicial equation, or if the
 * solution has a logarithm.
 * @throws ConvergenceError if the series does not converge at `x` in 2000 terms.
 *
 * @example
 * ```ts
 * const bessel = { a: [0, 0, 1], b: [0, 1], c: [-1, 0, 1] }; // x² u'' + x u' + (x² - 1) u = 0
 * frobeniusStart({ equation: bessel, exponent: 1, leading: [0.5], x: 1 }).value[0].re; // J₁(1)
 * ```
 */
export function frobeniusStart(options: FrobeniusOptions): SeriesStart {
  requireOptions("the options", options, ["equation", "singularPoint", "exponent", "leading", "x"]);
  const { size, couplings } = linearSystem(options.equation);
  const point = requireNumber("singularPoint", options.singularPoint ?? 0);
  const first = firstTerm(options, size);
  const x = requireNumber("x", options.x);
  if (x === point) throw new InputError(`x must differ from the singular point, but both are ${x}`);

  const shifted = couplings.map((coupling) => ({
    ...coupling,
    byOrder: coupling.byOrder.map((polynomial) => shiftToZero(polynomial, point)),
  }));
  const recurrence = new PowerRecurrence({ size, couplings: shifted }, 1, x - point);
  if (!recurrence.regular) {
    throw new InputError(
      `singularPoint must be regular, but at ${point} b/a has more than a simple pole, or c/a more than a double one`,
    );
  }
  if (!recurrence.admits(first)) {
    throw new InputError(`exponent and leading must solve the indicial equation at x = ${point}, but do not`);
  }
  const series = truncate(recurrence, first);
  if (series.remainder > CONVERGED) {
    throw new ConvergenceError(
      `the series about ${point} does not converge at x = ${x} in ${MAX_POWER_TERMS} terms; choose a nearer x`,
    );
  }
  return sumPowerSeries(series, complex(0), x, x - point);
}
