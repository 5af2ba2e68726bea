import type { ComplexArray, Parity } from "@emri/rwz-ehs";
import { RADII } from "./grid.ts";
import { parityOf, type Settings } from "./settings.ts";
import type { Frame, Gauge } from "./solver/messages.ts";

/** An amplitude that is drawn: the quantity `name`, times $f$ where that keeps it finite at the horizon. */
export interface Amplitude {
  readonly name: string;
  readonly timesF?: boolean;
}

const DRAWN: Record<Parity, readonly Amplitude[]> = {
  odd: [{ name: "h_t" }, { name: "h_r", timesF: true }],
  even: [{ name: "h_tt" }, { name: "K" }],
};

/** The two amplitudes that are drawn of a mode. */
export function amplitudesOf(settings: Settings): readonly Amplitude[] {
  return DRAWN[parityOf(settings)];
}

/** An amplitude at the points of a frame, unless the mode lacks that gauge. */
export function amplitude(frame: Frame, gauge: Gauge, { name, timesF }: Amplitude): ComplexArray | undefined {
  const values = frame[gauge]?.values[name];
  const withF = (part: Float64Array): Float64Array => part.map((value, k) => value * (1 - 2 / frame.r[k]));
  return values && timesF ? { re: withF(values.re), im: withF(values.im) } : values;
}

/** The size of the difference between the two limits at the particle. */
export function jump({ re, im }: ComplexArray): number {
  return Math.hypot(re[RADII + 1] - re[RADII], im[RADII + 1] - im[RADII]);
}
