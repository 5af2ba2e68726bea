import type { ComplexArray } from "@emri/rwz-ehs";
import { RADII } from "./grid.ts";
import type { Frame, Gauge } from "./solver/messages.ts";

/** The amplitudes that are drawn. */
export const AMPLITUDES = ["h_t", "f h_r"] as const;

/** $h_t$, or $f h_r$, which unlike $h_r$ is finite at the horizon. */
export type Amplitude = (typeof AMPLITUDES)[number];

/** An amplitude at the points of a frame. */
export function amplitude(frame: Frame, gauge: Gauge, name: Amplitude): ComplexArray {
  const { h_t, h_r } = frame[gauge].values;
  const timesF = (part: Float64Array): Float64Array => part.map((value, k) => value * (1 - 2 / frame.r[k]));
  return name === "h_t" ? h_t : { re: timesF(h_r.re), im: timesF(h_r.im) };
}

/** The size of the difference between the two limits at the particle. */
export function jump({ re, im }: ComplexArray): number {
  return Math.hypot(re[RADII + 1] - re[RADII], im[RADII + 1] - im[RADII]);
}
