import { type BoundOrbit, boundOrbit } from "@emri/geodesic";
import { type Amplitude, amplitude, amplitudesOf } from "./amplitudes.ts";
import { type Grid, gridOf } from "./grid.ts";
import type { Settings } from "./settings.ts";
import { type Batch, type Frame, GAUGES } from "./solver/messages.ts";

function largest(frame: Frame, drawn: Amplitude): number {
  const parts = GAUGES.flatMap((gauge) => Object.values(amplitude(frame, gauge, drawn) ?? {}) as Float64Array[]);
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
  readonly #extents = new Map<Amplitude, number>();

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
      for (const drawn of amplitudesOf(this.settings)) {
        this.#extents.set(drawn, Math.max(this.extent(drawn), largest(frame, drawn)));
      }
    }
  }

  /** The largest real or imaginary part of an amplitude in either gauge, in one frame or else in all. */
  extent(drawn: Amplitude, frame?: Frame): number {
    return frame ? largest(frame, drawn) : (this.#extents.get(drawn) ?? 0);
  }
}
