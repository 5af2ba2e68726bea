import { evenLorenzMode } from "@emri/gauge-even";
import { lorenzMode } from "@emri/gauge-odd";
import { boundOrbit } from "@emri/geodesic";
import { type Field, type Grid, type ModeInfo, rwMode } from "@emri/rwz-ehs";
import { gridOf, RADII, STEPS } from "../grid.ts";
import { parityOf } from "../settings.ts";
import type { Batch, Request, Slice } from "./messages.ts";

/** Each batch repeats the radial work, which costs about as much as five frames. */
const BATCH = 40;

/** The quantities that a frame holds. */
const KEPT = {
  odd: { rw: ["psi", "h_t", "h_r"], lorenz: ["h_t", "h_r", "h_2"] },
  even: { rw: ["psi", "h_tt", "h_tr", "h_rr", "K"], lorenz: ["h_tt", "h_tr", "h_rr", "j_t", "j_r", "K", "G"] },
};

/** The part of a sampled array that belongs to its frame `k`, as a copy: a view would send the whole buffer. */
function cut<Data extends Float64Array | Uint8Array>(data: Data, k: number): Data {
  return data.slice(k * (RADII + 2), (k + 1) * (RADII + 2)) as Data;
}

/** Samples a mode for one batch after another, and keeps its first warning. */
function sampler(mode: ModeInfo & Pick<Field<string>, "sample">, names: readonly string[]) {
  const { scale, nMin, nMax, tolerance } = mode;
  let { warning } = mode;
  return (points: Grid) => {
    const samples = mode.sample(points);
    const { values, error, allowed = error.map(() => tolerance * scale) } = samples;
    warning ??= samples.warning;
    const slice = (k: number): Slice => {
      const entries = names.map((name) => [name, { re: cut(values[name].re, k), im: cut(values[name].im, k) }]);
      return { values: Object.fromEntries(entries), error: cut(error, k), allowed: cut(allowed, k) };
    };
    return { samples, slice, summary: { scale, nMin, nMax, warning } };
  };
}

/** Solves a mode in its gauges. Gives the frame `first` alone, and then the others in the order of playing. */
export function* solveFrames({ settings, first }: Request): Generator<Batch> {
  const { p, e, ...options } = settings;
  const orbit = boundOrbit({ p, e });
  const parity = parityOf(settings);
  const sampleRw = options.l < 2 ? undefined : sampler(rwMode(orbit, options), KEPT[parity].rw);
  const sampleLorenz = sampler((parity === "odd" ? lorenzMode : evenLorenzMode)(orbit, options), KEPT[parity].lorenz);
  const grid = gridOf(orbit);
  const waiting = grid.t.map((_, k) => (first + k) % (STEPS + 1));
  for (let size = 1; waiting.length > 0; size = BATCH) {
    const indices = waiting.splice(0, size);
    const points = { t: indices.map((index) => grid.t[index]), rStar: grid.rStar, atParticle: true };
    const [rw, lorenz] = [sampleRw?.(points), sampleLorenz(points)];
    const frames = indices.map((index, k) => ({
      index,
      t: grid.t[index],
      r: cut(lorenz.samples.r, k),
      rStar: cut(lorenz.samples.rStar, k),
      outer: cut(lorenz.samples.outer, k),
      rw: rw?.slice(k),
      lorenz: lorenz.slice(k),
    }));
    yield { frames, summaries: { rw: rw?.summary, lorenz: lorenz.summary } };
  }
}
