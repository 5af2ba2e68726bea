import type { Side } from "@emri/cascade";
import type { BoundOrbit } from "@emri/geodesic";
import { erfc } from "@emri/math/internal";

/** The most e-foldings of $r^{l+1}$ across one zone. */
const ZONE_GROWTH = 1.6;
/** The zones between a point and the middle of its window's edge. */
const CLEARANCE = 3;
/** The same distance in widths $\sigma$. There the window differs from 0 or 1 by 4e-15. */
const CLEARANCE_WIDTHS = 5.5;

export const SIDES = ["inner", "outer"] as const;

/**
 * Smooth weights $s(r_p) = \frac12 \mathrm{erfc}\left(\ln(r_p/r_0)/\sigma\right)$ that split the source. The field at $r$
 * is the outer solution of the part $s$ plus the inner solution of the part $1 - s$. On the outer side $s$ must be 1
 * wherever $r_p \le r$, and on the inner side 0 wherever $r_p \ge r$. Elsewhere it is free, because the two solutions
 * differ only at spacelike separation.
 *
 * Plain extended homogeneous solutions, $s = 1$ and $s = 0$, cancel by up to $(r_\max/r_\min)^{l+1}$. So the libration
 * region is cut into zones, and each takes a window whose edge is only a few zones away.
 */
export class SourceWindows {
  /** The bounds of the zones, from periapsis to apoapsis. */
  readonly radii: readonly number[];
  /** The edge $r_0$ of each window: 0 and infinity for the plain ones. */
  readonly edges: readonly number[];
  private readonly width: number;

  /** `power` is that of $r$ by which the solutions grow. With 0 there are only the plain windows. */
  constructor({ rMin, rMax }: BoundOrbit, power: number) {
    const span = Math.log(rMax / rMin);
    const zones = Math.max(1, Math.ceil((power * span) / ZONE_GROWTH));
    this.radii = [...Array.from({ length: zones }, (_, j) => rMin * Math.exp((span * j) / zones)), rMax];
    this.width = (CLEARANCE * span) / (zones * CLEARANCE_WIDTHS);
    this.edges = [...new Set(this.radii.flatMap((r) => [this.edgeFor(r, "inner"), this.edgeFor(r, "outer")]))];
  }

  /** The index of the window for a point at radius `r`. */
  choose(r: number, side: Side): number {
    return this.edges.indexOf(this.edgeFor(r, side));
  }

  /** Whether a window gives all of the source to one side. No other is used outside the libration region. */
  isPlain(window: number): boolean {
    return this.edges[window] === 0 || this.edges[window] === Infinity;
  }

  /** The part of the source at `r` that one window gives to a side's solution: $1 - s$ or $s$. */
  share(window: number, r: number, side: Side): number {
    if (this.isPlain(window)) return 1;
    const distance = Math.log(r / this.edges[window]) / this.width;
    return erfc(side === "inner" ? -distance : distance) / 2;
  }

  private edgeFor(r: number, side: Side): number {
    const { radii } = this;
    if (side === "inner") {
      const index = radii.findLastIndex((bound) => bound < r) - CLEARANCE;
      return index > 0 ? radii[index] : 0;
    }
    const above = radii.findIndex((bound) => bound > r);
    return above >= 0 && above + CLEARANCE < radii.length - 1 ? radii[above + CLEARANCE] : Infinity;
  }
}
