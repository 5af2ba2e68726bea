import { radiusFromTortoise, tortoise } from "@emri/geodesic";
import { combine, type Estimate } from "./estimate.ts";
import type { Quantity } from "./measured-quantities.ts";
import type { Sampler, Subject } from "./mode.ts";
import { phases } from "./phases.ts";
import { type Reading, read } from "./read.ts";
import { CENTRE, differentiate, NODES, REACH, stencil } from "./stencil.ts";

/** The phases of the orbit at which there is a patch on each side of the particle. */
const PHASES = 3;
/** The distance from the particle to the centre of such a patch, in half-widths. */
const CLEARANCE = 1.05;
/** A tortoise coordinate at which $f$ is about 1/400. */
const NEAR_HORIZON = -10;

/** A rectangle in $(t, r_*)$ that the particle does not cross: its centre, and its half-widths. */
export interface Patch {
  readonly t: number;
  readonly rStar: number;
  readonly tStep: number;
  readonly xStep: number;
}

/** A quantity and its derivatives in $t$ and $x = r_*$ at the centre of a patch, from its values alone. */
export type Jet = { readonly [key in "value" | "t" | "x" | "tt" | "tx" | "xx"]: Estimate };

/** A field on a patch. */
export interface PatchValues {
  readonly centre: Reading;
  jet(quantity: string | Quantity): Jet;
}

/** The patch about a point, small enough to resolve both the highest frequency and the powers $r^{\pm l}$. */
export function patchAt({ omega, mode }: Subject, t: number, rStar: number): Patch {
  return { t, rStar, tStep: REACH / omega, xStep: 1 / (omega / REACH + (mode.l + 6) / radiusFromTortoise(rStar)) };
}

/** Patches close to the particle on both its sides round an orbit, one near the horizon, and one far outside. */
export function surveyPatches(subject: Subject): Patch[] {
  const { orbit } = subject;
  const times = phases(orbit, PHASES, 0.1);
  const beside = times.flatMap((t) => {
    const patch = patchAt(subject, t, tortoise(orbit.at(t).r));
    const path = stencil(t, patch.tStep).map((time) => tortoise(orbit.at(time).r));
    const gap = CLEARANCE * patch.xStep;
    const inner = Math.min(...path) - gap;
    return [patchAt(subject, t, inner), { ...patch, rStar: Math.max(...path) + gap }];
  });
  return [...beside, patchAt(subject, times[0], NEAR_HORIZON), patchAt(subject, times[0], tortoise(10 * orbit.rMax))];
}

/** Samples a field on a patch. */
export function samplePatch(subject: Subject, patch: Patch, field: Sampler = subject.mode): PatchValues {
  const { t, rStar, tStep, xStep } = patch;
  const count = NODES.length;
  const points = read(subject, { t: stencil(t, tStep), rStar: stencil(rStar, xStep) }, { field });
  // The nodes are themselves rounded, which moves each value by this fraction of the largest.
  const jitter = Number.EPSILON * REACH * (Math.abs(t) / tStep + Math.abs(rStar) / xStep);
  return {
    centre: points[CENTRE * count + CENTRE],
    jet(quantity: string | Quantity): Jet {
      const exact = points.map(typeof quantity === "string" ? ({ get }) => get(quantity) : quantity);
      const slack = jitter * Math.max(...exact.map(({ size }) => size));
      const values = exact.map((value) => ({ ...value, bound: value.bound + slack }));
      const rows = NODES.map((_, k) => values.slice(k * count, (k + 1) * count));
      const inTime = rows.map((row) => row[CENTRE]);
      const slopes = rows.map((row) => differentiate(row, xStep, 1));
      return {
        value: inTime[CENTRE],
        t: differentiate(inTime, tStep, 1),
        x: slopes[CENTRE],
        tt: differentiate(inTime, tStep, 2),
        tx: differentiate(slopes, tStep, 1),
        xx: differentiate(rows[CENTRE], xStep, 2),
      };
    },
  };
}

/** The wave operator $-\partial_t^2 + \partial_{r_*}^2 - V$, applied to a quantity. */
export function wave({ value, tt, xx }: Jet, potential: number): Estimate {
  return combine([-1, tt], [1, xx], [-potential, value]);
}
