import { ConvergenceError } from "@emri/math";
import { requireNumber } from "@emri/math/internal";

const MAX_NEWTON_STEPS = 20;
/** A relative Newton step this small leaves an error below rounding. */
const LAST_NEWTON_STEP = 1e-9;

/** The tortoise coordinate at height $y = r - 2 > 0$ above the horizon. */
export function tortoiseFromHeight(y: number): number {
  return 2 + y + 2 * Math.log(y / 2);
}

/**
 * The height $y = r - 2$ at a finite tortoise coordinate, to full relative precision for $r_* \ge -1400$. Further in
 * it underflows gradually, and is 0 below about $r_* = -1490$.
 *
 * With $z = y/2$, it solves $z e^z = e^{r_{*}/2 - 1}$ near the horizon, and the logarithm of that far from it.
 */
export function heightFromTortoise(rStar: number): number {
  const near = rStar < 4;
  // Subtracting 1 in the exponent would round it, and cost digits in proportion to r*.
  const target = near ? Math.exp(rStar / 2) / Math.E : rStar / 2 - 1;
  let z = near ? target / (1 + target) : target - Math.log(target);
  for (let count = 0; count < MAX_NEWTON_STEPS; count++) {
    const step = near ? (target * Math.exp(-z) - z) / (1 + z) : (target - z - Math.log(z)) / (1 + 1 / z);
    z += step;
    if (Math.abs(step) <= LAST_NEWTON_STEP * z) return 2 * z;
  }
  throw new ConvergenceError(`the radius at rStar = ${rStar} was not found in ${MAX_NEWTON_STEPS} Newton steps`);
}

/**
 * The tortoise coordinate $r_* = r + 2\ln(r/2 - 1)$.
 *
 * @throws InputError unless `r` is finite and above 2.
 */
export function tortoise(r: number): number {
  return tortoiseFromHeight(requireNumber("r", r, { above: 2 }) - 2);
}

/**
 * The radius at tortoise coordinate `rStar`, $r = 2 + 2W(e^{r_{*}/2 - 1})$ with Lambert's $W$. Below about $r_* = -72$
 * the nearest double is exactly 2.
 *
 * @throws InputError unless `rStar` is a finite number.
 */
export function radiusFromTortoise(rStar: number): number {
  return 2 + heightFromTortoise(requireNumber("rStar", rStar));
}
