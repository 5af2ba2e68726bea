import type { BoundOrbit } from "@emri/geodesic";
import { erfc } from "@emri/math/internal";

/** A window falls from 1 to 0 within this many spacings of its centre. So a sixth of the cancellation comes from the spacing. */
const OFFSET = 5;
/**
 * Where a window ends, it and the integrand together are $e^{-\text{DEPTH}}$ of their peak. The step there spreads over
 * all harmonics, and must stay under their rounding. It began to show at 30, for l up to 20 on the paper's orbit.
 */
const DEPTH = 35;

/** The coordinate in which static solutions grow and decay as $e^{\pm l\rho}$. It is near $\ln 2r$ far out. */
export function rho(r: number): number {
  return Math.acosh(r - 1);
}

/** The logarithm of the factor that sums without windows lose to cancellation. */
export function plainLoss(orbit: BoundOrbit, l: number): number {
  return l * (rho(orbit.rMax) - rho(orbit.rMin));
}

/** The radius that is halfway across the libration region in ρ. Inside it the inner side cancels less, and else the outer. */
export function halfway({ rMin, rMax }: BoundOrbit): number {
  return 1 + Math.cosh((rho(rMin) + rho(rMax)) / 2);
}

/** The weights of one window for $C^+$ or $C^-$: 1 on the first `full` nodes from its end of the orbit, then these. */
interface Band {
  readonly full: number;
  readonly weights: Float64Array;
}

/**
 * Smooth splits of the source into the part that $C^+$ carries, with a weight $s$, and the part that $C^-$
 * carries, with weight $1 - s$. By causality any split gives the same field at $r$, so long as
 * $s = 1$ inside $r$ for the outer side, or $s = 0$ outside $r$ for the inner. One that falls close to $r$ spares the sum
 * over $n$ from extending solutions across the whole libration region, and from the cancellation that this brings.
 *
 * Within $|x| < 1$, where $x = (\rho - c)/a$, the weight is $s = \frac12\,\mathrm{erfc}(\pm\sqrt{\beta\,(1 - \sqrt{1 - x^2})})$. Its slope is
 * nearly a Kaiser window, so it needs about a quarter fewer harmonics than a plain error function that ends as soon.
 *
 * Window 0 has $s = 0$ and window {@link last} has $s = 1$: the plain inner and outer sums. The rest lie evenly between.
 */
export class Windows {
  readonly last: number;
  readonly oneSide: boolean;
  private readonly start: number;
  private readonly spacing: number;
  /** The width of the error function that a window resembles at its centre. */
  readonly width: number;
  /** The $a$ and the $\beta$ of every window. */
  private readonly reach: number;
  private readonly beta: number;

  /**
   * Makes as few and as wide windows as keep the logarithm of the cancellation near `loss`.
   * If `oneSide` is enough at each radius, plain sums need only be extended {@link halfway}, and lose half as many digits.
   */
  constructor(orbit: BoundOrbit, l: number, loss: number, oneSide = false) {
    const plain = plainLoss(orbit, l);
    this.oneSide = oneSide;
    this.last = (oneSide ? plain / 2 : plain) <= loss ? 1 : Math.ceil(((OFFSET + 1) * plain) / loss);
    this.start = rho(orbit.rMin);
    this.spacing = (rho(orbit.rMax) - this.start) / this.last;
    this.reach = OFFSET * this.spacing;
    this.beta = DEPTH + l * this.reach;
    this.width = this.reach * Math.sqrt(2 / this.beta);
  }

  /** The places at which sums cancel most, from the inner side at periapsis to the outer at apoapsis, where they do not. */
  worstServed(): { radius: number; window: number }[] {
    const sidesAt = (position: number, sides: boolean[]): { radius: number; window: number }[] =>
      sides.map((outer) => ({
        radius: 1 + Math.cosh(this.start + position * this.spacing),
        window: this.beside(position, outer),
      }));
    const positions = Array.from({ length: this.last + 1 }, (_, k) => k);
    if (!this.oneSide) return positions.flatMap((k) => sidesAt(k, [false, true]));
    const half = this.last / 2;
    return [
      ...positions.filter((k) => k < half).flatMap((k) => sidesAt(k, [false])),
      ...sidesAt(half, [false, true]),
      ...positions.filter((k) => k > half).flatMap((k) => sidesAt(k, [true])),
    ];
  }

  /** The window for a point on the given side of the particle. */
  select(r: number, outer: boolean): number {
    return this.beside((rho(r) - this.start) / this.spacing, outer);
  }

  /** The furthest window that serves the centre of window number `position`, or any place between two centres. */
  private beside(position: number, outer: boolean): number {
    if (this.last === 1) return outer ? 1 : 0;
    // Rounding can put a turning point just outside the libration region.
    const window = outer
      ? Math.floor(Math.max(position, 0)) + OFFSET + 1
      : Math.ceil(Math.min(position, this.last)) - OFFSET - 1;
    return Math.max(0, Math.min(this.last, window));
  }

  /** For $C^+$ or $C^-$, the bands of all windows on nodes at ascending radii, from the narrowest band to the widest. */
  bands(radii: Float64Array, plus: boolean): Band[] {
    const count = radii.length;
    const bands: Band[] = [{ full: 0, weights: new Float64Array(0) }];
    if (this.last > 1) {
      // Positions run from the end of the orbit at which the weight is 1.
      const positions = new Float64Array(count);
      for (let j = 0; j < count; j++) {
        if (plus) positions[j] = rho(radii[j]) - this.start;
        else positions[count - 1 - j] = this.last * this.spacing + this.start - rho(radii[j]);
      }
      for (let window = 1, full = 0, end = 0; window < this.last; window++) {
        const centre = window * this.spacing;
        while (full < count && positions[full] < centre - this.reach) full++;
        while (end < count && positions[end] < centre + this.reach) end++;
        const weights = new Float64Array(end - full);
        for (let j = full; j < end; j++) {
          const x = (positions[j] - centre) / this.reach;
          weights[j - full] = erfc(x * Math.sqrt(this.beta / (1 + Math.sqrt(Math.max(0, 1 - x * x))))) / 2;
        }
        bands.push({ full, weights });
      }
    }
    bands.push({ full: count, weights: new Float64Array(0) });
    return bands;
  }
}

/**
 * Sums a channel under each of the `bands`. Its nodes start at `from` and lie `step` apart, and the three sums for
 * each band, the last of squares, go to `out`, from `to` and `toStep` apart.
 */
export function sumBands(
  bands: readonly Band[],
  channels: Float64Array,
  from: number,
  step: number,
  out: Float64Array,
  to: number,
  toStep: number,
): void {
  let fullRe = 0;
  let fullIm = 0;
  let fullSize = 0;
  for (let band = 0, node = 0, at = from; band < bands.length; band++) {
    const { full, weights } = bands[band];
    for (; node < full; node++, at += step) {
      fullRe += channels[at];
      fullIm += channels[at + 1];
      fullSize += channels[at + 2];
    }
    let re = fullRe;
    let im = fullIm;
    let size = fullSize;
    for (let j = 0, k = at; j < weights.length; j++, k += step) {
      const weight = weights[j];
      re += weight * channels[k];
      im += weight * channels[k + 1];
      size += weight * weight * channels[k + 2];
    }
    out[to + band * toStep] = re;
    out[to + band * toStep + 1] = im;
    out[to + band * toStep + 2] = size;
  }
}
