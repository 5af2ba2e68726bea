import { TailWatch } from "../sum/tail.ts";
import type { Sides } from "./measure.ts";

/** A sum whose terms have not begun to fall may stop only if it is this far within its allowance. */
const RISING_PENALTY = 1e4;

/** Follows the sizes of a sum's terms on both sides, and estimates from above all that are still to come. */
export class Remainder {
  readonly estimate: Sides = [Infinity, Infinity];
  private readonly watches: TailWatch[];

  /** `block` is a number of terms that is wider than the dips among them. */
  constructor(block: number) {
    this.watches = [new TailWatch(block), new TailWatch(block)];
  }

  /** Takes the sizes of the next term, and returns the larger of the two estimates. */
  add(sizes: Sides): number {
    const { estimate, watches } = this;
    for (let side = 0; side < 2; side++) {
      estimate[side] = watches[side].add(sizes[side]) * (watches[side].rising ? RISING_PENALTY : 1);
    }
    return Math.max(estimate[0], estimate[1]);
  }
}
