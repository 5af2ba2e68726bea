import type { BoundOrbit } from "@emri/geodesic";
import { InputError } from "@emri/math";
import { type Check, inGroup, worstOf } from "./check.ts";
import { combine, type Estimate } from "./estimate.ts";
import { type Mode, requireSameMode, subjectOf } from "./mode.ts";
import { type PatchValues, samplePatch, surveyPatches, wave } from "./patch.ts";
import { type Reading, read } from "./read.ts";

type Named = Record<string, Estimate>;

function oddMisfits(l: number, { centre: { r, f, get }, jet }: PatchValues, old: Reading, master: Reading): Named {
  const xi = jet("xi");
  const h_t = combine([1, get("h_t")], [-1, old.get("h_t")]);
  const h_r = combine([f, get("h_r")], [-f, old.get("h_r")]);
  return {
    equation: combine([1, wave(xi, (f * l * (l + 1)) / (r * r))], [-2 * f, master.get("psi")]),
    "transformation of h_t": combine([1, h_t], [1, xi.t]),
    "transformation of h_r": combine([1, h_r], [1, xi.x], [(-2 * f) / r, xi.value]),
    "invariant of h_t and h_2": combine([1, h_t], [-1 / 2, get("dt_h_2")]),
    "invariant of h_r and h_2": combine([1, h_r], [-f / 2, get("dr_h_2")], [f / r, get("h_2")]),
  };
}

function evenMisfits(l: number, { centre: { r, f, get }, jet }: PatchValues, old: Reading): Named {
  const [xi_t, xi_r, xi_e] = ["xi_t", "xi_r", "xi_e"].map(jet);
  const change = (name: string): Estimate => combine([1, get(name)], [-1, old.get(name)]);
  const u2 = 1 / (r * r);
  return {
    "transformation of K": combine([1, change("K")], [(2 * f) / r, xi_r.value], [-l * (l + 1) * u2, xi_e.value]),
    "transformation of h_tt": combine([1, change("h_tt")], [2, xi_t.t], [-2 * f * u2, xi_r.value]),
    "transformation of h_tr": combine([f, change("h_tr")], [1, xi_t.x], [f, xi_r.t], [-2 * u2, xi_t.value]),
    "transformation of h_rr": combine([f * f, change("h_rr")], [2 * f, xi_r.x], [2 * f * u2, xi_r.value]),
  };
}

/**
 * Ties a Lorenz-gauge mode to the same mode in Regge-Wheeler gauge, off the particle: undoing the generator, by
 * $p^\text{RW}_{\alpha\beta} = p_{\alpha\beta} + \nabla_\alpha \xi_\beta + \nabla_\beta \xi_\alpha$, must give each amplitude
 * of `rw`. The derivatives of $\xi$ come from its values, as in {@link checkEquations}. For odd parity it also checks
 *
 * $$[-\partial_t^2 + \partial_{r_*}^2 - f\,l(l+1)/r^2]\,\xi = 2 f\,\Psi_\text{RW},$$
 *
 * and that the gauge invariants $h_t - \partial_t h_2/2$ and $h_r - \partial_r h_2/2 + h_2/r$ agree between the modes.
 *
 * @throws InputError unless the modes are in those gauges, with the same $l$ and $m$.
 */
export function checkGenerator(orbit: BoundOrbit, lorenz: Mode, rw: Mode): Check[] {
  const [after, before] = [subjectOf(orbit, lorenz), subjectOf(orbit, rw)];
  const field = rw.reggeWheeler;
  if (after.gauge !== "Lorenz" || (before.kind !== "even" && field === undefined)) {
    throw new InputError("the modes must be one from evenLorenzMode or lorenzMode and then one from rwMode");
  }
  requireSameMode(lorenz, rw);
  return worstOf(
    surveyPatches(after).map((patch) => {
      const values = samplePatch(after, patch);
      const grid = { t: [patch.t], rStar: [patch.rStar] };
      const [old] = read(before, grid);
      const misfits = field
        ? oddMisfits(rw.l, values, old, read(before, grid, { field })[0])
        : evenMisfits(rw.l, values, old);
      return { where: { t: patch.t, r: values.centre.r }, misfits: inGroup("generator", misfits) };
    }),
  );
}
