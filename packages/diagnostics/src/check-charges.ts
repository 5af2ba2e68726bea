import type { BoundOrbit } from "@emri/geodesic";
import { complex, InputError } from "@emri/math";
import { type Check, worstOf } from "./check.ts";
import { combine, difference, type Estimate, estimate } from "./estimate.ts";
import { type Mode, subjectOf } from "./mode.ts";
import { surveyGrid } from "./phases.ts";
import { type Reading, read } from "./read.ts";

/** The change in the mass $m$ of a sphere of areal radius $R$, for which $1 - 2m/R = \nabla^a R\,\nabla_a R$. */
function mass({ r, f, get }: Reading): Estimate {
  const half = Math.sqrt(1 / (4 * Math.PI)) / 2;
  return combine([half * (3 - r), get("K")], [half * r * f * f, get("h_rr")], [-half * r * r * f, get("dr_K")]);
}

/** The angular momentum $J$ within a sphere, normalised by Kerr's $g_{t\phi} = -2J\sin^2\theta/r$. */
function angularMomentum({ r, get }: Reading): Estimate {
  const factor = (-Math.sqrt(3 / (4 * Math.PI)) * r * r) / 6;
  return combine([factor, get("dr_h_t")], [(-2 * factor) / r, get("h_t")], [-factor, get("dt_h_r")]);
}

/**
 * The mass that the monopole carries, or the angular momentum that the odd dipole carries. Each must be 0 inside the
 * particle's radius, and the orbit's $E$ or $L$ outside it, at every time. They are the gauge-invariant
 *
 * $$\delta M = \frac{(3 - r)\,K + r f^2 h_{rr} - r^2 f\,\partial_r K}{2\sqrt{4\pi}}, \qquad
 * \delta J = -\sqrt{\frac{3}{4\pi}}\,\frac{r^2}{6}\,(\partial_r h_t - 2h_t/r - \partial_t h_r).$$
 *
 * The `value` is relative to $E$ or $L$.
 *
 * @throws InputError for any mode but $l = 0$, or $l = 1$ with $m = 0$.
 */
export function checkCharges(orbit: BoundOrbit, mode: Mode): Check[] {
  const subject = subjectOf(orbit, mode);
  const { l, m } = mode;
  if (l > 1 || m !== 0) {
    throw new InputError(`only the modes (0, 0) and (1, 0) carry mass or angular momentum, but this is (${l}, ${m})`);
  }
  const [group, charge, total] =
    l === 0 ? ["mass", mass, orbit.energy] : ["angular momentum", angularMomentum, orbit.angularMomentum];
  const points = read(subject, surveyGrid(orbit));
  return [false, true].flatMap((outside) => {
    const name = `${group}: ${outside ? "outside" : "inside"} the orbit`;
    const expected = estimate(complex(outside ? total : 0));
    return worstOf(
      points
        .filter(({ outer }) => outer === outside)
        .map((point) => ({
          where: { t: point.t, r: point.r },
          misfits: { [name]: { ...difference(charge(point), expected), size: total } },
        })),
    );
  });
}
