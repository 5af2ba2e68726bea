import { type BoundOrbit, boundOrbit } from "@emri/geodesic";
import { AMPLITUDES, type Amplitude, amplitude } from "./amplitudes.ts";
import { type Grid, gridOf } from "./grid.ts";
import type { Settings } from "./settings.ts";
import { type Batch, type Frame, GAUGES } from "./solver/messages.ts";

function largest(frame: Frame, name: Amplitude): number {
  const parts = GAUGES.flatMap((gauge) => Object.values(amplitude(frame, gauge, name)) as Float64Array[]);
  return Math.max(...parts.map((part) => Math.max(...part.map(Math.abs))));
}

/** What has arrived so far of the solution for one choice of settings. */
export class Run {
  readonly settings: Settings;
  readonly orbit: BoundOrbit;
  readonly grid: Grid;
  /** The frames, by their index. */
  readonly frames: Map<number, Frame> = new Map();
  summaries: Batch["summaries"] | undefined;
  readonly #extents = { h_t: 0, "f h_r": 0 };

  constructor(settings: Settings) {
    this.settings = settings;
    this.orbit = boundOrbit({ p: settings.p, e: settings.e });
    this.grid = gridOf(this.orbit);
  }

  get complete(): boolean {
    return this.frames.size === this.grid.t.length;
  }

  add({ frames, summaries }: Batch): void {
    this.summaries = summaries;
    for (const frame of frames) {
      this.frames.set(frame.index, frame);
      for (const name of AMPLITUDES) this.#extents[name] = Math.max(this.#extents[name], largest(frame, name));
    }
  }

  /** The largest real or imaginary part of an amplitude in either gauge, in one frame or else in all. */
  extent(name: Amplitude, frame?: Frame): number {
    return frame ? largest(frame, name) : this.#extents[name];
  }
}
