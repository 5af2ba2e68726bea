import { InputError } from "@emri/math";
import { type DoubleDouble, minus, over, plus, TWO_PI, times } from "./double-double.ts";
import { type Elements, isEccentricPlunge, MAX_P, ROUNDING, requireBound, show } from "./element-limits.ts";
import { azimuthPerCycle, radialCycle } from "./orbit-constants.ts";

/** The two orbits that may share their frequencies. */
export const BRANCHES = ["low-e", "high-e"] as const;

/** The ends of the search. An orbit at the least $p - 6 - 2e$ rounds to the separatrix, and is refused. */
const LEAST_GAP = ROUNDING / 8;
const LEAST_E = 1e-10;
const MOST_E = 1 - Number.EPSILON / 2;
const MAX_HALVINGS = 80;
/** These place a maximum to 1e-9, where its value is good to rounding. */
const GOLDEN_STEPS = 44;

/** The double that is nearest to the one root of `f` between two positive ends, or `low` if the sign does not change. */
function bisect(f: (x: number) => number, low: number, high: number): number {
  let [atLow, atHigh] = [f(low), f(high)];
  if (atLow * atHigh > 0) return low;
  for (let step = 0; step < MAX_HALVINGS; step++) {
    const middle = high > 2 * low ? Math.sqrt(low * high) : (low + high) / 2;
    if (middle === low || middle === high) break;
    const value = f(middle);
    if (value * atLow > 0) [low, atLow] = [middle, value];
    else [high, atHigh] = [middle, value];
  }
  return Math.abs(atLow) < Math.abs(atHigh) ? low : high;
}

/** Where `f` has its one maximum between 0 and 1, by golden sections. */
function summit(f: (x: number) => number): number {
  const golden = (3 - Math.sqrt(5)) / 2;
  let [near, best, far] = [0, golden, 1];
  let most = f(best);
  for (let step = 0; step < GOLDEN_STEPS; step++) {
    const trial = best + golden * (far - best);
    const value = f(trial);
    if (value > most) [near, best, most] = [best, trial, value];
    else [near, far] = [trial, near];
  }
  return best;
}

/** The radius $\Omega_\phi^{-2/3}$ of a circular orbit, rounded once by a step of Newton's method. */
function circleRadius(omegaPhi: number): number {
  const r = Math.cbrt(omegaPhi) ** -2;
  return r - (r / 3) * minus(times(times(times(r, r), r), times(omegaPhi, omegaPhi)), 1).hi;
}

/** The circular orbits up to $p = 6$ are those without a radial frequency. */
function unstableCircle(omegaPhi: number): Elements {
  const p = circleRadius(omegaPhi);
  if (p > 3 && p <= 6 + ROUNDING) return { p: Math.min(p, 6), e: 0 };
  throw new InputError(
    `omegaR = 0 is an unstable circular orbit, so omegaPhi must be from ${show(6 ** -1.5)} to below ` +
      `${show(3 ** -1.5)}, but is ${omegaPhi}`,
  );
}

/**
 * The orbit with these frequencies. Their ratio fixes the azimuth of a radial period, which gives one $p$ for each $e$.
 * Along that curve $\Omega_\phi$ goes from its circular value to 0 at $e = 1$. Near the separatrix it first rises, so
 * that it takes some values twice: these are the isofrequency pairs.
 */
export function fromFrequencies(omegaR: number, omegaPhi: number, branch?: (typeof BRANCHES)[number]): Elements {
  if (omegaR === 0) return unstableCircle(omegaPhi);
  if (omegaR >= omegaPhi) throw new InputError(`omegaR must be below omegaPhi = ${omegaPhi}, but is ${omegaR}`);
  const origin = `omegaR = ${omegaR} and omegaPhi = ${omegaPhi}`;
  const ratio = over(omegaR, omegaPhi);
  const circle = over(6, minus(1, times(ratio, ratio))).hi;
  // What the rounding of the frequencies does to Ω_φ along the curve, relatively.
  const rounding = Number.EPSILON * (circle - 2);
  if (circle > MAX_P * (1 + Number.EPSILON * MAX_P)) {
    throw new InputError(
      `omegaR/omegaPhi must be at most ${show(Math.sqrt(1 - 6 / MAX_P))}, where p = ${MAX_P.toExponential()}, but is ${ratio.hi}`,
    );
  }

  // The search is in the distance from the separatrix, which p as one double would not resolve.
  const pAt = (e: number): DoubleDouble => {
    const above = (gap: number): DoubleDouble => plus(plus(6, 2 * e), gap);
    const misfit = (gap: number): number => minus(times(ratio, azimuthPerCycle(above(gap), e)), TWO_PI).hi;
    const p = above(bisect(misfit, LEAST_GAP, 2 * circle));
    return p.hi > MAX_P ? { hi: MAX_P, lo: 0 } : p;
  };
  const excess = (e: number): number => {
    const { time, azimuth } = radialCycle(pAt(e), e);
    return minus(over(azimuth, time), omegaPhi).hi / omegaPhi;
  };
  const at = (e: number): Elements => ({ p: pAt(e).hi, e });
  const bound = ({ p, e }: Elements): Elements => requireBound(p, e, origin);

  const atCircle = excess(0);
  if (!(atCircle <= rounding)) {
    return bound(excess(MOST_E) < 0 ? at(bisect(excess, LEAST_E, MOST_E)) : { ...at(MOST_E), e: 1 });
  }
  const circular = atCircle >= -rounding ? { p: circle < 8 ? circle : circleRadius(omegaPhi), e: 0 } : undefined;
  const peak = summit(excess);
  const atPeak = excess(peak);
  if (!circular && atPeak < -rounding) {
    const { time, azimuth } = radialCycle(pAt(peak), peak);
    throw new InputError(
      `no bound orbit has ${origin}; at this ratio of the two, omegaPhi must be at most ${show(over(azimuth, time).hi)}`,
    );
  }
  if (atPeak <= 2 * rounding) return bound(circular ?? at(peak));

  const [low, high] = [circular ?? at(bisect(excess, LEAST_E, peak)), at(bisect(excess, peak, MOST_E))];
  if (branch === "high-e") return bound(high);
  if (branch === "low-e" || isEccentricPlunge(high.p, high.e)) return bound(low);
  throw new InputError(
    `two orbits have ${origin}: p = ${low.p}, e = ${low.e} and p = ${high.p}, e = ${high.e}; ` +
      "choose one with the option branch (--branch), as low-e or high-e",
  );
}
