import type { BoundOrbit } from "@emri/geodesic";
import { type Check, inGroup, worstOf } from "./check.ts";
import { combine, difference, type Estimate } from "./estimate.ts";
import { evenLorenzResiduals } from "./even-lorenz-residuals.ts";
import { evenResiduals, zerilliResidual } from "./even-residuals.ts";
import { lorenzResiduals } from "./lorenz-residuals.ts";
import { type Mode, type Sampler, type Subject, subjectOf } from "./mode.ts";
import { masterResidual, oddResiduals } from "./odd-residuals.ts";
import { type Patch, type PatchValues, samplePatch, surveyPatches } from "./patch.ts";

/** The derivatives that a field reports, less those of its values. */
function derivativeMisfits(
  { gauge }: Subject,
  { names }: Sampler,
  { centre, jet }: PatchValues,
): Record<string, Estimate> {
  const entries = names
    .filter((name) => names.includes(`dr_${name}`))
    .flatMap((name) => {
      const { t, x } = jet(name);
      return [
        [`dr_${name}`, combine([centre.f, centre.get(`dr_${name}`)], [-1, x])],
        [`dt_${name}`, difference(centre.get(`dt_${name}`), t)],
      ];
    });
  return inGroup(`${gauge} derivative`, Object.fromEntries(entries));
}

function residuals(subject: Subject, patch: Patch, values: PatchValues): Record<string, Estimate> {
  const { kind, mode } = subject;
  const { l, reggeWheeler } = mode;
  if (kind === "oddLorenz") return lorenzResiduals(subject, values);
  if (kind === "evenLorenz") {
    const { generator } = mode;
    const slopes = generator && derivativeMisfits(subject, generator, samplePatch(subject, patch, generator));
    return { ...evenLorenzResiduals(l, values), ...slopes };
  }
  const field = inGroup("Regge-Wheeler field equation", (kind === "odd" ? oddResiduals : evenResiduals)(l, values));
  if (kind === "even") return { "master equation: Zerilli": zerilliResidual(l, values), ...field };
  const masters: Record<string, Estimate> = { "Cunningham-Price-Moncrief": masterResidual(l, values) };
  if (reggeWheeler) masters["Regge-Wheeler"] = masterResidual(l, samplePatch(subject, patch, reggeWheeler));
  return { ...inGroup("master equation", masters), ...field };
}

/**
 * The residuals of every equation that a mode obeys off the particle.
 * - In Regge-Wheeler gauge: the master equations $[-\partial_t^2 + \partial_{r_*}^2 - V]\,\Psi = 0$, and the three odd or
 *   seven even Einstein equations.
 * - In Lorenz gauge: three field equations and one gauge condition for odd parity, and five and three for even.
 *
 * Derivatives come from Chebyshev interpolation of the values on small patches in $(t, r_*)$, which lie beside the
 * particle, near the horizon and far out. No equation goes into them. They also check the derivatives that the mode reports.
 */
export function checkEquations(orbit: BoundOrbit, mode: Mode): Check[] {
  const subject = subjectOf(orbit, mode);
  return worstOf(
    surveyPatches(subject).map((patch) => {
      const values = samplePatch(subject, patch);
      const misfits = { ...residuals(subject, patch, values), ...derivativeMisfits(subject, mode, values) };
      return { where: { t: patch.t, r: values.centre.r }, misfits };
    }),
  );
}
