// Guesses at the cost of work, fitted to timings on one core. They decide where it is done, and never its result.

import { spectrumShape } from "@emri/cascade/internal";
import type { Grid, ModeOptions } from "@emri/rwz-ehs";
import { countPoints } from "./args/grid-flags.ts";
import { parityOf } from "./modes/parity.ts";
import { type Elements, sharedOrbit } from "./orbit.ts";

const SECONDS_PER_HARMONIC = { mode: 4e-4, flux: 1e-4, strain: 2e-4, radius: 1e-6, point: 1e-8 };
/** From about this many harmonics on, the quadrature of each costs more than its radial solutions. */
const MANY_HARMONICS = 600;
/** The harmonics that the tails of a spectrum add, as a number of multipoles. */
const TAILS = { mode: 20, flux: 10, strain: 10 };
const BYTES_PER_POINT = 200;
/** The time and size of a Lorenz-gauge mode, over those of an odd one by partial annihilators. */
const LORENZ = { odd: { time: 1, size: 1 }, even: { time: 2.5, size: 2.2 } };
const DIRECT_TIME = 10;

function spectrum(orbit: Elements, l: number, kind: keyof typeof TAILS): { harmonics: number; seconds: number } {
  const harmonics = 1 + spectrumShape(sharedOrbit(orbit), 1).spread * (Math.abs(l) + TAILS[kind]);
  return { harmonics, seconds: SECONDS_PER_HARMONIC[kind] * harmonics * (1 + harmonics / MANY_HARMONICS) };
}

/** The time to solve the radiation in one multipole. */
export function shellSeconds(orbit: Elements, l: number, kind: "flux" | "strain"): number {
  return spectrum(orbit, l, kind).seconds;
}

/** The time to solve a mode and to sample it. */
export function modeSeconds(orbit: Elements, { l }: ModeOptions, grid: Grid): number {
  const { harmonics, seconds } = spectrum(orbit, l, "mode");
  const radii = ((grid.r ?? grid.rStar)?.length ?? 0) + (grid.atParticle ? grid.t.length : 0);
  return seconds + harmonics * (SECONDS_PER_HARMONIC.radius * radii + SECONDS_PER_HARMONIC.point * countPoints(grid));
}

/** The size of a mode's samples. */
export function modeBytes(grid: Grid): number {
  return BYTES_PER_POINT * countPoints(grid);
}

/** The time to solve and to sample a mode in Lorenz gauge. */
export function lorenzSeconds(orbit: Elements, mode: ModeOptions, grid: Grid, method = "pa"): number {
  return (
    (method === "direct" ? DIRECT_TIME : 1) * LORENZ[parityOf(mode.l, mode.m)].time * modeSeconds(orbit, mode, grid)
  );
}

/** The size of the samples of a mode in Lorenz gauge. */
export function lorenzBytes({ l, m }: ModeOptions, grid: Grid): number {
  return LORENZ[parityOf(l, m)].size * modeBytes(grid);
}
