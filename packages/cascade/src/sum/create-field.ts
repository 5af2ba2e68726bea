import { requireOptions } from "@emri/math/internal";
import type { Field, Grid, Point, Position, Samples } from "../field.ts";

/** Completes a {@link Field} from its `sample`. `allowed` is the largest error of a point that counts as converged. */
export function createField<Name extends string>(
  names: readonly Name[],
  allowed: number,
  sample: (grid: Grid) => Samples<Name>,
): Field<Name> {
  const pointOf = (samples: Samples<Name>, k: number): Point<Name> => {
    const values = names.map((name) => [name, { re: samples.values[name].re[k], im: samples.values[name].im[k] }]);
    return {
      t: samples.t[k],
      r: samples.r[k],
      rStar: samples.rStar[k],
      side: samples.outer[k] === 1 ? "outer" : "inner",
      particle: samples.particle[k] === 1,
      error: samples.error[k],
      converged: samples.error[k] <= (samples.allowed?.[k] ?? allowed),
      ...Object.fromEntries(values),
    };
  };
  return {
    names,
    sample,
    at(position: Position): Point<Name> {
      requireOptions("the position", position, ["t", "r", "rStar"]);
      const r = "r" in position || !("rStar" in position) ? [position.r] : undefined;
      const rStar = "rStar" in position ? [position.rStar] : undefined;
      return pointOf(sample({ t: [position.t], r, rStar }), 0);
    },
    atParticle(t: number): { inner: Point<Name>; outer: Point<Name> } {
      const samples = sample({ t: [t], atParticle: true });
      return { inner: pointOf(samples, 0), outer: pointOf(samples, 1) };
    },
  };
}
