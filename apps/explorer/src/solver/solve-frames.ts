import { lorenzMode } from "@emri/gauge-odd";
import { boundOrbit } from "@emri/geodesic";
import { type ModeInfo, rwMode, type Samples } from "@emri/rwz-ehs";
import { gridOf, RADII, STEPS } from "../grid.ts";
import type { Batch, Request, Slice, Summary } from "./messages.ts";

/** Each batch repeats the radial work, which costs about as much as five frames. */
const BATCH = 40;

/** The part of a sampled array that belongs to its frame `k`, as a copy: a view would send the whole buffer. */
function cut<Data extends Float64Array | Uint8Array>(data: Data, k: number): Data {
  return data.slice(k * (RADII + 2), (k + 1) * (RADII + 2)) as Data;
}

function slice<Name extends string>({ values, error }: Samples<Name>, names: Name[], k: number): Slice {
  const entries = names.map((name) => [name, { re: cut(values[name].re, k), im: cut(values[name].im, k) }]);
  return { values: Object.fromEntries(entries), error: cut(error, k) };
}

function summary({ scale, nMin, nMax, warning }: ModeInfo | Summary, later?: string): Summary {
  return { scale, nMin, nMax, warning: warning ?? later };
}

/** Solves a mode in both gauges. Gives the frame `first` alone, and then the others in the order of playing. */
export function* solveFrames({ settings, first }: Request): Generator<Batch> {
  const { p, e, ...options } = settings;
  const orbit = boundOrbit({ p, e });
  const modes = { rw: rwMode(orbit, { ...options, parity: "odd" }), lorenz: lorenzMode(orbit, options) };
  const grid = gridOf(orbit);
  const waiting = grid.t.map((_, k) => (first + k) % (STEPS + 1));
  let summaries = { rw: summary(modes.rw), lorenz: summary(modes.lorenz) };
  for (let size = 1; waiting.length > 0; size = BATCH) {
    const indices = waiting.splice(0, size);
    const points = { t: indices.map((index) => grid.t[index]), rStar: grid.rStar, atParticle: true };
    const rw = modes.rw.sample(points);
    const lorenz = modes.lorenz.sample(points);
    summaries = { rw: summary(summaries.rw, rw.warning), lorenz: summary(summaries.lorenz, lorenz.warning) };
    const frames = indices.map((index, k) => ({
      index,
      t: grid.t[index],
      r: cut(rw.r, k),
      rStar: cut(rw.rStar, k),
      outer: cut(rw.outer, k),
      rw: slice(rw, ["psi", "h_t", "h_r"], k),
      lorenz: slice(lorenz, ["h_t", "h_r", "h_2"], k),
    }));
    yield { frames, summaries };
  }
}
