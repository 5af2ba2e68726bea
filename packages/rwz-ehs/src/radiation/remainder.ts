import { TailWatch } from "@emri/cascade/internal";
import type { Sides } from "./measure.ts";

/** A sum whose terms have not begun to fall may stop only if it is this far within its allowance. */
const RISING_PENALTY = 1e4;
/** Among humps, those still to come are taken to hold this many times the last one. */
const HUMPS_TO_COME = 3;

/** Follows the sizes of a sum's terms on both sides, and estimates from above all that are still to come. */
export class Remainder {
  readonly estimate: Sides = [Infinity, Infinity];
  private readonly watches: TailWatch[];
  private readonly sizes: [number[], number[]] = [[], []];
  private readonly pastPeak: boolean;

  /** `block` is a number of terms that is wider than the dips among them. `pastPeak` forbids a stop while they rise. */
  constructor(block: number, pastPeak = false) {
    this.pastPeak = pastPeak;
    this.watches = [new TailWatch(block), new TailWatch(block)];
  }

  /**
   * Takes the sizes of the next term, and returns the larger of the two estimates. Where the terms come in humps, a fall
   * may be only the edge of one, and `hump` is the number of terms in the widest.
   */
  add(sizes: Sides, hump = 0): number {
    const { estimate, watches } = this;
    for (let side = 0; side < 2; side++) {
      const seen = this.sizes[side];
      const count = seen.push(sizes[side]);
      let lastHump = count < hump ? Infinity : 0;
      for (let k = Math.max(0, count - hump); k < count; k++) lastHump += seen[k];
      const extrapolated = watches[side].add(sizes[side]) * (watches[side].rising ? RISING_PENALTY : 1);
      estimate[side] = Math.max(extrapolated, HUMPS_TO_COME * lastHump);
      if (this.pastPeak && watches[side].rising) estimate[side] = Infinity;
    }
    return Math.max(estimate[0], estimate[1]);
  }
}
