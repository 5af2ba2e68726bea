import type { Flux } from "@emri/rwz-ehs";
import type { ForcePoint } from "@emri/self-force";

type Pair = readonly [re: number, im: number];

/** A point of a Lorenz-gauge mode, as the command's JSON has it. */
export interface LorenzPoint {
  readonly r: number;
  readonly rStar: number;
  readonly h_t: Pair;
  readonly h_r: Pair;
  readonly h_2: Pair;
}

/** A mode, as the command's JSON has it. */
export interface LorenzResult {
  readonly l: number;
  readonly scale: number;
  readonly points: readonly LorenzPoint[];
}

/** The largest relative difference among the four fluxes. */
export function fluxError(result: Flux, reference: Flux): number {
  const errors = (["energy", "angularMomentum"] as const).flatMap((kind) =>
    (["infinity", "horizon"] as const).map((side) => Math.abs(result[kind][side] / reference[kind][side] - 1)),
  );
  return Math.max(...errors);
}

/** The largest difference among h_t, f h_r and λ h_2/(2r), which are what the tolerance bounds. */
export function pointError(l: number, point: LorenzPoint, reference: LorenzPoint): number {
  const { r, rStar } = reference;
  // Near the horizon r rounds to 2, and only r* still gives f.
  const f = (2 * Math.exp((rStar - r) / 2)) / r;
  const distance = (name: "h_t" | "h_r" | "h_2"): number =>
    Math.hypot(point[name][0] - reference[name][0], point[name][1] - reference[name][1]);
  return Math.max(distance("h_t"), f * distance("h_r"), (((l - 1) * (l + 2)) / (2 * r)) * distance("h_2"));
}

/** The largest difference at any point of any mode, relative to that mode's scale. */
export function modesError(modes: readonly LorenzResult[], references: readonly LorenzResult[]): number {
  const shape = (list: readonly LorenzResult[]): string => list.map(({ l, points }) => `${l}:${points.length}`).join();
  if (shape(modes) !== shape(references)) throw new Error("the tighter run has other modes or points");
  return references
    .flatMap(({ l, scale, points }, k) => points.map((point, i) => pointError(l, modes[k].points[i], point) / scale))
    .reduce((largest, error) => Math.max(largest, error));
}

/** The largest |F^r|, to which the tolerance of a force refers. */
export function forcePeak(points: readonly ForcePoint[]): number {
  return Math.max(...points.map(({ force }) => Math.abs(force.r)));
}

/** The largest difference in F^t, F^r or r F^φ, whole or in either part, relative to the peak. */
export function forceError(points: readonly ForcePoint[], references: readonly ForcePoint[]): number {
  const anomalies = (list: readonly ForcePoint[]): string => list.map(({ chi }) => chi).join();
  if (anomalies(points) !== anomalies(references)) throw new Error("the tighter run has other points");
  const differences = references.flatMap((reference, k) =>
    (["force", "conservative", "dissipative"] as const).flatMap((part) => {
      const [ours, theirs] = [points[k][part], reference[part]];
      return [ours.t - theirs.t, ours.r - theirs.r, reference.r * (ours.phi - theirs.phi)];
    }),
  );
  return Math.max(...differences.map(Math.abs)) / forcePeak(references);
}
