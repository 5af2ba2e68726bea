import type { Grid } from "@emri/rwz-ehs";

/** The tolerance of the jobs on modes and fluxes, which is their default. */
export const TOLERANCE = 1e-10;

/** The orbit whose flux is timed. */
export const FLUX_ORBIT = { p: 10, e: 0.5 } as const;

/** The eccentric orbit of Hopper and Evans. */
export const PAPER_ORBIT = { p: 8.75455, e: 0.764124 } as const;

/** Their mode. */
export const PAPER_MODE = { l: 2, m: 1 } as const;

/** An orbit or a mode as the flags of a command. */
export function flags(values: Readonly<Record<string, number>>): string {
  return Object.entries(values)
    .map(([name, value]) => `-${name} ${value}`)
    .join(" ");
}

const RANGES = { t: [0, 780], rStar: [-100, 300] };

/** A grid of `side` times by `side` radii, over about one orbit and from the horizon to the wave zone. */
export function squareGrid(side: number): Grid {
  const spaced = ([from, to]: number[]): Float64Array =>
    Float64Array.from({ length: side }, (_, k) => from + ((to - from) * k) / (side - 1));
  return { t: spaced(RANGES.t), rStar: spaced(RANGES.rStar) };
}

/** The same grid as flags. */
export function squareGridFlags(side: number): string {
  return `-t ${RANGES.t.join(":")}:${side} --r-star ${RANGES.rStar.join(":")}:${side}`;
}
