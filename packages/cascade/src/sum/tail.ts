import type { BoundOrbit } from "@emri/geodesic";

/** What is left of a term's size once its noise is taken away, with four standard deviations for the noise. */
export function signalOf(size: number, variance: number): number {
  return Math.max(0, size - 4 * Math.sqrt(variance));
}

/** The slowest fall from one block of harmonics to the next that an estimate allows for. It keeps 1/(1 - ratio) finite. */
const MAX_RATIO = 0.9;

/**
 * The factor on an extrapolated tail, since a spectrum can pass through a dip into a lobe that falls more slowly. It was
 * chosen by trial, as were the lengths of the blocks and the slowing of their fall below. The survey of
 * `npm run -s verify -- --full` checks that no error is understated with them.
 */
const SAFETY = 3;

/** The shape of the spectrum of a mode, as far as the orbit decides it. */
export interface SpectrumShape {
  /** The harmonics that match $m$ times the angular velocity at the two turning points. The peaks lie between them. */
  readonly lowPeak: number;
  readonly highPeak: number;
  /** A number of harmonics that is wider than the dips of the spectrum. */
  readonly block: number;
  /** The range of the angular velocity, in units of the radial frequency. */
  readonly spread: number;
}

export function spectrumShape(orbit: BoundOrbit, m: number): SpectrumShape {
  if (orbit.e === 0) return { lowPeak: 0, highPeak: 0, block: 1, spread: 0 };
  const [fast, slow] = [orbit.rMin, orbit.rMax].map(
    (r) => ((orbit.angularMomentum * (r - 2)) / (orbit.energy * r ** 3) - orbit.omegaPhi) / orbit.omegaR,
  );
  const spread = fast - slow;
  const block = Math.max(3, Math.ceil(spread / 2));
  return { lowPeak: Math.min(m * fast, m * slow), highPeak: Math.max(m * fast, m * slow), block, spread };
}

/** One end of a sum over n. */
export interface Tail {
  /** The number of harmonics in each of its last two blocks. */
  readonly block: number;
  /** The factor by which the blocks that follow are taken to fall, each from the one before. */
  readonly ratio: number;
}

/** What a sum leaves out, from the sizes of its last block of terms and of the one before, in case the last is a dip. */
export function tailBeyond(last: number, before: number, { ratio }: Tail): number {
  return (SAFETY * Math.max(last, before * ratio) * ratio) / (1 - ratio);
}

/** Follows the sizes of the terms of a sum as it goes outward in n. */
export class TailWatch implements Tail {
  block: number;
  ratio = 0;
  /** Whether the last block is larger than the one before. */
  rising = false;
  private readonly leastBlock: number;
  private readonly mostSlowing: number;
  private readonly sizes: number[] = [];

  /** The fall of the blocks is slowed for safety, by at most the factor `mostSlowing`. */
  constructor(block: number, mostSlowing = 1e4) {
    this.mostSlowing = mostSlowing;
    this.block = block;
    this.leastBlock = block;
  }

  /** Takes the size of the next term, and returns an estimate of all that follow it. */
  add(size: number): number {
    const count = this.sizes.push(size);
    // A wide spectrum falls slowly, and needs long blocks to show how fast.
    this.block = Math.max(this.leastBlock, Math.ceil(count / 24));
    if (count < 2 * this.block) return Infinity;
    const last = this.blockSum(0);
    const before = this.blockSum(1);
    const earlier = this.blockSum(2);
    this.rising = last > before;
    // The first block can fall far faster than all that follow. With none before it, the fall within the last serves.
    const other = count === 2 * this.block ? this.fallWithin() : earlier === 0 ? 0 : before / earlier;
    // The slower of the two falls, slowed further for safety.
    const fall = Math.min(1, Math.max(last === 0 ? 0 : last / before, other));
    this.ratio = Math.min(MAX_RATIO, fall * Math.min(fall ** -0.25, this.mostSlowing));
    return tailBeyond(last, before, this);
  }

  /** The fall over a block, at the rate between the last two terms. */
  private fallWithin(): number {
    const [before, last] = this.sizes.slice(-2);
    return last === 0 ? 0 : (last / before) ** this.block;
  }

  private blockSum(back: number): number {
    const end = this.sizes.length - back * this.block;
    let sum = 0;
    for (let k = Math.max(0, end - this.block); k < end; k++) sum += this.sizes[k];
    return sum;
  }
}
