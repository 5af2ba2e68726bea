// The constants here were found by trial on circular orbits from r = 3.5 to 1000 and on eccentric ones, against sums to
// much higher l. `npm run -s verify -- --only survey-force` checks that no error is understated with them.
import { type Fit, fitWeights, sumWeights, tailTerm } from "./tail-fit.ts";

/** The lowest multipole that follows the series of the tail. */
const FIRST_FITTED = 2;
/** The fits that are tried: up to this many terms, each on as many modes as terms and these numbers more. */
const MOST_TERMS = 8;
const SPARE_MODES = [0, 1, 2, 3, 5, 8, 12, 16];
/** A fit is compared with itself at up to this many lower l, since in a strong field its error oscillates with l. */
const LAGS = 5;
/** The factor on the largest of those differences. It is doubled if fewer lags are to be had. */
const SAFETY = 4;
/**
 * The modes' errors are bounds, and mostly 20 to 200 times their scatter. So the noise is taken as four times the scatter
 * about a fit with six modes to spare, but between these parts of the bounds.
 */
const [LEAST_NOISE, MOST_NOISE] = [0.015, 0.25];
const SPARE_FOR_NOISE = 6;

/** The regularised modes from $l = 0$: the values of each at some common points, and the bound on its error. */
export interface ModeValues {
  readonly values: readonly (readonly number[])[];
  readonly errors: readonly number[];
}

/** A fit, with the weight of each mode in the sum and the two parts of the sum's error. */
export interface JudgedFit extends Fit {
  readonly weights: readonly number[];
  readonly truncation: number;
  readonly noise: number;
}

function weighted({ values }: ModeValues, weights: readonly number[], first = 0): Float64Array {
  const sums = new Float64Array(values[0].length);
  weights.forEach((weight, k) => {
    const row = values[first + k];
    for (let j = 0; j < sums.length; j++) sums[j] += weight * row[j];
  });
  return sums;
}

function distance(a: Float64Array, b: ArrayLike<number>): number {
  return a.reduce((most, value, j) => Math.max(most, Math.abs(value - b[j])), 0);
}

/** The part of their bounds that the highest modes' errors may reach. */
function noiseShare(modes: ModeValues): number {
  const last = modes.errors.length - 1;
  let share = MOST_NOISE;
  for (let terms = 2; terms <= MOST_TERMS + 1 && last - terms - SPARE_FOR_NOISE + 1 >= FIRST_FITTED; terms++) {
    const fit = { last, terms, modes: terms + SPARE_FOR_NOISE };
    const first = last - fit.modes + 1;
    const squares = new Float64Array(modes.values[0].length);
    for (let l = first; l <= last; l++) {
      const fitted = weighted(
        modes,
        fitWeights(fit, (n) => tailTerm(n, l)),
        first,
      );
      for (let j = 0; j < squares.length; j++) squares[j] += (fitted[j] - modes.values[l][j]) ** 2;
    }
    const scatter = Math.sqrt(Math.max(...squares) / SPARE_FOR_NOISE);
    share = Math.min(share, (4 * scatter * Math.sqrt(fit.modes)) / Math.hypot(...modes.errors.slice(first)));
  }
  return Math.max(LEAST_NOISE, share);
}

/**
 * The fit of the highest modes that leaves the least error. More terms leave less of the tail, and amplify more noise.
 * Besides its series, the tail has a part that falls exponentially, and slowly if periapsis is near the light ring.
 */
export function chooseFit(modes: ModeValues, rMin: number): JudgedFit {
  const last = modes.errors.length - 1;
  const share = noiseShare(modes);
  const fall = Math.min(0.9, 0.45 + 0.25 / (rMin - 3));
  const sumOf = (fit: Fit): Float64Array => weighted(modes, sumWeights(fit));
  let best: JudgedFit | undefined;
  const lagsFor = (count: number): number => Math.min(LAGS, last - count + 1 - FIRST_FITTED);
  for (let terms = 1; terms <= MOST_TERMS; terms++) {
    for (const count of SPARE_MODES.map((spare) => terms + spare)) {
      const lags = lagsFor(count);
      if (lags < Math.min(LAGS, Math.max(1, last - 5))) break;
      const fit = { last, terms, modes: count };
      const weights = sumWeights(fit);
      const amplified = Math.hypot(...weights.map((weight, l) => weight * modes.errors[l]));
      // Errors that are smooth in l show in no scatter, but are not amplified either.
      const noise = share * amplified + Math.hypot(...modes.errors);
      if (best && noise > best.noise + best.truncation) continue;
      const sum = weighted(modes, weights);
      let change = distance(sum, sumOf({ last, terms: terms + 1, modes: count + 1 }));
      for (let lag = 1; lag <= lags; lag++) {
        // What the series leaves falls as a power of l, so the change over a lag is a known multiple of it.
        const middle = last + 1 - count / 2;
        const multiple = (middle / (middle - lag)) ** (2 * terms + 1) - 1;
        const factor = Math.max(fall ** lag, Math.min(2, 0.5 / multiple));
        change = Math.max(change, factor * distance(sum, sumOf({ ...fit, last: last - lag })));
      }
      const truncation = SAFETY * (lags < LAGS ? 2 : 1) * Math.max(1, 1 / (rMin - 3)) * change;
      if (!best || truncation + noise < best.truncation + best.noise) best = { ...fit, weights, truncation, noise };
    }
  }
  return best as JudgedFit;
}

/** What a sum that converges exponentially leaves out, from the sizes of its modes less their errors. */
export function geometricTail(sizes: readonly number[], errors: readonly number[]): number {
  const [a, b, c] = sizes.map((size, l) => Math.max(0, size - errors[l])).slice(-3);
  // The slower of the last two falls, and the larger of the last two modes, in case one of them lies in a dip.
  const ratio = Math.min(0.98, Math.max(c === 0 ? 0 : c / b, b === 0 ? 0 : b / a));
  return (3 * Math.max(c, b * ratio) * ratio) / (1 - ratio);
}
