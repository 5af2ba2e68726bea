import type { BoundOrbit } from "@emri/geodesic";
import { add, complex, multiply, scale } from "@emri/math";
import { combine, type Jumps, radialKinematics } from "../jumps.ts";
import type { MasterName } from "../master.ts";
import { type ModeAtTime, requireModeAtTime } from "../mode-at-time.ts";
import type { OddDerivativeName, OddName } from "./odd-kind.ts";
import { oddSource } from "./odd-source.ts";

/** The jumps of an odd-parity mode in Regge-Wheeler gauge. */
export interface OddJumps extends Jumps<OddName | OddDerivativeName> {
  /** The jumps of the Regge-Wheeler function. */
  readonly reggeWheeler: Jumps<MasterName>;
}

/**
 * The analytic jumps across the particle of an odd-parity mode in Regge-Wheeler gauge, from the source alone.
 * With $D = f^2 - \dot r^2$, they are $[\Psi] = 2 r p^t/((l-1)(l+2))$, $[h_t] = -\dot r f p/D$ and $[h_r] = f p/D$.
 *
 * @throws InputError for a mode of even parity.
 */
export function oddJumps(orbit: BoundOrbit, at: ModeAtTime): OddJumps {
  const { l, m, t } = requireModeAtTime(orbit, at);
  const { pt, pr, p } = oddSource(orbit, at);
  const { r, drdt, dphidt } = orbit.at(t);
  const f = 1 - 2 / r;
  const fSlope = 2 / (r * r);
  const { d, acceleration } = radialKinematics(orbit, r);
  const logSlope = -2 / r + (2 * r) / (r * r + orbit.angularMomentum ** 2);

  const psi = scale(pt, (2 * r) / ((l - 1) * (l + 2)));
  const h_t = scale(p, (-drdt * f) / d);
  const h_r = scale(p, f / d);

  // A source G δ + F δ' makes a jump J = F/D, and one of (G - 2 ṙ J̇ - (r̈ - f f') J)/D in the radial derivative.
  const jump = scale(h_r, f / r);
  const rate = multiply(jump, complex(-drdt * (3 / r + logSlope), -m * dphidt));
  const g = add(scale(pr, -f / r), scale(p, (-f * (f / r + fSlope)) / r));
  const slope = scale(add(add(g, scale(rate, -2 * drdt)), scale(jump, f * fSlope - acceleration)), 1 / d);
  const dt_jump = add(rate, scale(slope, -drdt));
  const dt_h_r = scale(dt_jump, r / f);
  return {
    psi,
    dr_psi: scale(add(scale(h_t, 2 / f), scale(psi, -1)), 1 / r),
    dt_psi: scale(jump, 2),
    h_t,
    h_r,
    // These follow from the definitions of the two master functions, and from ∂_t h_t = f (f h_r)'.
    dr_h_t: combine([((l - 1) * (l + 2)) / (2 * r), psi], [1, dt_h_r], [2 / r, h_t]),
    dr_h_r: combine([r / f, slope], [1 / r - fSlope / f, h_r]),
    dt_h_t: combine([f, jump], [f * r, slope]),
    dt_h_r,
    reggeWheeler: { psi: jump, dr_psi: slope, dt_psi: dt_jump },
  };
}
