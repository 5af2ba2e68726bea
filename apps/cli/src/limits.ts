import type { Bounds } from "@emri/math/internal";

/** The highest multipole. */
export const MAX_L = 100;

/** The most entries in a list, and the most points for one mode. */
export const MAX_POINTS = 4e6;

/** The most points over all the modes of a job. */
export const MAX_JOB_POINTS = 1e8;

/** The most samples of a waveform, over all its modes. They are streamed, so this guards only against a slip. */
export const MAX_SAMPLES = 1e9;

/** The most threads. */
export const MAX_THREADS = 1024;

/** The largest size of a time or a radius. */
export const MAX_COORDINATE = 1e15;

/** The range of a time or an angle. */
export const COORDINATE: Bounds = { min: -MAX_COORDINATE, max: MAX_COORDINATE };

/** The lowest tortoise coordinate. */
export const MIN_R_STAR = -600;
