import { advise, MAX_L, TailWatch } from "@emri/cascade/internal";
import type { BoundOrbit } from "@emri/geodesic";
import { forecast } from "./forecast.ts";
import { type Measure, powerOf, type Sides } from "./measure.ts";
import type { Plan } from "./plan.ts";
import type { RadiationSettings } from "./radiation-settings.ts";
import type { Shell } from "./solve-shell.ts";
import { accumulate, emptyTally, errorOf, include } from "./tally.ts";

/** The part of the tolerance that the shells share. The multipoles that are left out may have what they leave. */
const SHELL_SHARE = 0.5;
/** Rounding can use up the tolerance. Shells still share this part of it, and those left out have this part. */
const LEAST_LEFT = 0.1;
/** A batch covers this part of the multipoles that seem to remain, so that it seldom goes too far. */
const BATCH_SHARE = 0.75;

/** The radiation of an orbit. */
export interface Radiation {
  /** From $l = 2$ upward. */
  readonly shells: readonly Shell[];
  /** The bound on the multipoles that were left out, and the whole error, which includes it. */
  readonly rest: Sides;
  readonly error: Sides;
}

/** Sums multipoles up to `lMax`, or else until the rest are within the tolerance. */
export function* sumShells(
  orbit: BoundOrbit,
  measure: Measure,
  settings: RadiationSettings,
  extraRungs = 0,
): Plan<Radiation> {
  const { tolerance, lMax } = settings;
  const { p, e } = orbit;
  const shells: Shell[] = [];
  const watches = [new TailWatch(1), new TailWatch(1)];
  const tally = emptyTally();
  const rest: Sides = [0, 0];
  let last = forecast(orbit, powerOf(measure), settings);
  for (let l = 2; l <= last; ) {
    const remaining = last - l + 1;
    const left = Math.max(LEAST_LEFT * tolerance, SHELL_SHARE * tolerance - Math.max(...errorOf(tally)));
    const allowed = left / (remaining + 1);
    const length = lMax === undefined ? Math.ceil(BATCH_SHARE * remaining) : remaining;
    const tasks = Array.from({ length }, (_, k) => ({ p, e, l: l + k, measure, allowed, extraRungs }));
    for (const shell of yield { tasks, lMax: last }) {
      shells.push(shell);
      include(tally, shell);
      if (lMax === undefined) for (const side of [0, 1]) rest[side] = watches[side].add(shell.size[side]);
    }
    l += length;
    if (lMax !== undefined) break;
    const more = watches.map(({ ratio, block }, side) => {
      const excess = rest[side] / Math.max(LEAST_LEFT * tolerance, 0.95 * tolerance - errorOf(tally)[side]);
      if (excess <= 1) return 0;
      // The watch's ratio errs on the slow side, and this undoes that.
      return Number.isFinite(excess) ? Math.ceil((0.75 * block * Math.log(excess)) / -Math.log(ratio)) : 1;
    });
    last = Math.min(MAX_L, l - 1 + Math.min(l, Math.max(...more)));
  }
  accumulate(tally.error, rest);
  return { shells, rest, error: errorOf(tally) };
}

/** The usual cause of a missed tolerance. */
export const ROUNDING = "rounding in double precision";

/** What keeps a sum from being more accurate. */
export function limitOf({ shells, rest, error }: Radiation): string {
  const limited = shells.length === MAX_L - 1 && Math.max(...rest) > Math.max(...error) / 2;
  return limited ? `the limit of ${MAX_L} on l` : ROUNDING;
}

/** If a relative `error` misses the tolerance: by how much, why, and which tolerance would be met. */
export function explainMiss(error: number, tolerance: number, cause: string): string | undefined {
  if (error <= tolerance) return undefined;
  return (
    `the relative error is ${error.toExponential(1)}, above the tolerance of ${tolerance}; ` +
    `the cause is ${cause}; ${advise(error)}`
  );
}
