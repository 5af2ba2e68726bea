import type { BoundOrbit } from "@emri/geodesic";

/** The slowest fall from one block of harmonics to the next that an estimate allows for. */
const MAX_RATIO = 0.9;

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
  const block = Math.max(2, Math.ceil(spread / 2));
  return { lowPeak: Math.min(m * fast, m * slow), highPeak: Math.max(m * fast, m * slow), block, spread };
}

/** One end of a sum over n. */
export interface Tail {
  /** The number of harmonics in each of its last two blocks. */
  readonly block: number;
  /** The size of the last block over that of the one before. */
  readonly ratio: number;
}

/**
 * What a sum leaves out, from the sizes of its last block of terms and of the block before. It continues them as a
 * geometric series, with a ratio of at least `ratio`, slowed down for safety.
 */
export function tailBeyond(last: number, before: number, ratio: number): number {
  const measured = last < MAX_RATIO * before ? last / before : MAX_RATIO;
  const slowed = Math.min(MAX_RATIO, Math.max(measured, ratio) ** 0.75);
  return (2 * Math.max(last, before * Math.min(ratio, 1)) * slowed) / (1 - slowed);
}

/** Follows the sizes of the terms of a sum as it goes outward in n. */
export class TailWatch implements Tail {
  block: number;
  ratio = 0;
  private readonly leastBlock: number;
  private readonly sizes: number[] = [];

  constructor(block: number) {
    this.block = block;
    this.leastBlock = block;
  }

  /** Takes the size of the next term, and returns an estimate of all that follow it. */
  add(size: number): number {
    const { sizes } = this;
    sizes.push(size);
    // A wide spectrum falls slowly, and needs long blocks to show how fast.
    this.block = Math.max(this.leastBlock, Math.ceil(sizes.length / 24));
    if (sizes.length < 2 * this.block) return Infinity;
    let last = 0;
    let before = 0;
    for (let k = 1; k <= this.block; k++) {
      last += sizes[sizes.length - k];
      before += sizes[sizes.length - this.block - k];
    }
    this.ratio = last === 0 ? 0 : Math.min(1, last / before);
    return tailBeyond(last, before, this.ratio);
  }
}
