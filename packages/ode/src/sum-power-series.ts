import { abs, add, type Complex, ConvergenceError, complex, expI, multiply, scale } from "@emri/math";
import type { SeriesStart } from "./linear-types.ts";
import { magnitude } from "./polynomial.ts";
import type { PowerRecurrence, PowerTerm } from "./power-recurrence.ts";

/** The most terms of a series about a singular point. */
export const MAX_POWER_TERMS = 2000;
/** A series has converged when its terms fall below this fraction of the largest one. */
export const CONVERGED: number = Number.EPSILON / 4;
/** Terms this much above the first will not come back. */
const DIVERGED = 1e100;

/** A series cut off where its terms are smallest. */
export interface Truncation {
  readonly kept: readonly PowerTerm[];
  /** The run of terms after these, as long as the recurrence is deep. */
  readonly dropped: readonly PowerTerm[];
  /** The largest dropped term, relative to the largest term up to it. */
  readonly remainder: number;
}

/** Runs a recurrence until the series has converged or is seen to diverge. */
export function truncate(recurrence: PowerRecurrence, first: PowerTerm): Truncation {
  const { depth } = recurrence;
  const terms = [first];
  const largest = first.value.map(magnitude);
  const largestSlope = largest.map((size) => size * magnitude(first.power));
  const limit = DIVERGED * Math.max(...largest);
  const relative = [1];
  let best = { end: depth + 1, remainder: Infinity };
  while (terms.length < MAX_POWER_TERMS && best.remainder > CONVERGED && Math.max(...largest) <= limit) {
    const term = recurrence.next(terms);
    let worst = 0;
    term.value.map(magnitude).forEach((size, i) => {
      const slope = size * magnitude(term.power);
      largest[i] = Math.max(largest[i], size);
      largestSlope[i] = Math.max(largestSlope[i], slope);
      if (size !== 0) worst = Math.max(worst, size / largest[i], slope === 0 ? 0 : slope / largestSlope[i]);
    });
    terms.push(term);
    relative.push(worst);
    const remainder = Math.max(...relative.slice(-depth));
    if (terms.length > depth && remainder < best.remainder) best = { end: terms.length, remainder };
  }
  const cut = best.end - depth;
  return { kept: terms.slice(0, cut), dropped: terms.slice(cut, best.end), remainder: best.remainder };
}

/** The state at `x` of $e^{\text{rate}\,z} |z|^\rho$ times a truncated series, whose terms were found at `z`. */
export function sumPowerSeries({ kept, dropped }: Truncation, rate: Complex, x: number, z: number): SeriesStart {
  const logarithm = scale(kept[0].power, Math.log(Math.abs(z)));
  const size = Math.exp(rate.re * z) * Math.abs(z) ** kept[0].power.re;
  const factor = scale(multiply(expI(rate.im * z), expI(logarithm.im)), size);
  const factorError = Number.EPSILON * (4 + magnitude(rate) * Math.abs(z) + magnitude(logarithm));
  // Neither a slowly converging tail nor the remainder of an asymptotic series need be as small as its first term.
  const tailFactor = 2 + kept.length;

  function sum(i: number, weightOf: (term: PowerTerm) => Complex): { total: Complex; error: number } {
    let total = complex(0);
    let error = 0;
    for (const term of kept.toReversed()) {
      const weight = weightOf(term);
      total = add(total, multiply(weight, term.value[i]));
      error += magnitude(weight) * (term.error[i] + 2 * Number.EPSILON * magnitude(term.value[i]));
    }
    for (const term of dropped)
      error += tailFactor * magnitude(weightOf(term)) * (magnitude(term.value[i]) + term.error[i]);
    error = size * (error + factorError * abs(total));
    if (!(size > 1e-290 && size * magnitude(total) + error < Infinity)) {
      throw new ConvergenceError(`the solution at x = ${x} is outside the range of a double`);
    }
    return { total: multiply(factor, total), error };
  }

  const values = kept[0].value.map((_, i) => sum(i, () => complex(1)));
  const derivatives = kept[0].value.map((_, i) => sum(i, ({ power }) => add(rate, scale(power, 1 / z))));
  return {
    x,
    value: values.map(({ total }) => total),
    derivative: derivatives.map(({ total }) => total),
    error: { value: values.map(({ error }) => error), derivative: derivatives.map(({ error }) => error) },
  };
}
