import type { BoundOrbit } from "@emri/geodesic";
import { InputError } from "@emri/math";
import { type Check, inGroup, worstOf } from "./check.ts";
import { combine } from "./estimate.ts";
import { type Mode, requireSameMode, subjectOf } from "./mode.ts";
import { samplePatch, surveyPatches, wave } from "./patch.ts";
import { read } from "./read.ts";

/**
 * Ties a Lorenz-gauge mode to the same mode in Regge-Wheeler gauge, off the particle. It checks the generator's equation
 *
 * $$[-\partial_t^2 + \partial_{r_*}^2 - f\,l(l+1)/r^2]\,\xi = 2 f\,\Psi_\text{RW},$$
 *
 * and that $h_t = h_t^\text{RW} - \partial_t \xi$, $h_r = h_r^\text{RW} - \partial_r \xi + 2\xi/r$ and $h_2 = -2\xi$.
 * The derivatives of $\xi$ come from its values, as in {@link checkEquations}.
 *
 * @throws InputError unless the modes are in those gauges, with the same $l$ and $m$.
 */
export function checkGenerator(orbit: BoundOrbit, lorenz: Mode, rw: Mode): Check[] {
  const [after, before] = [subjectOf(orbit, lorenz), subjectOf(orbit, rw)];
  const field = rw.reggeWheeler;
  if (after.kind !== "lorenz" || field === undefined) {
    throw new InputError("the modes must be one from lorenzMode and then one of odd parity from rwMode");
  }
  requireSameMode(lorenz, rw);
  return worstOf(
    surveyPatches(after).map((patch) => {
      const { centre, jet } = samplePatch(after, patch);
      const { t, r, f, get } = centre;
      const grid = { t: [t], rStar: [patch.rStar] };
      const [[old], [master]] = [read(before, grid), read(before, grid, { field })];
      const xi = jet("xi");
      const misfits = {
        equation: combine([1, wave(xi, (f * rw.l * (rw.l + 1)) / (r * r))], [-2 * f, master.get("psi")]),
        "transformation of h_t": combine([1, get("h_t")], [-1, old.get("h_t")], [1, xi.t]),
        "transformation of h_r": combine([f, get("h_r")], [-f, old.get("h_r")], [1, xi.x], [(-2 * f) / r, xi.value]),
        "transformation of h_2": combine([1, get("h_2")], [2, xi.value]),
      };
      return { where: { t, r }, misfits: inGroup("generator", misfits) };
    }),
  );
}
