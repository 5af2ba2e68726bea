import type { BoundOrbit } from "@emri/geodesic";
import { complex, scale } from "@emri/math";
import { type Jumps, type ModeAtTime, oddSource } from "@emri/rwz-ehs";
import type { LorenzName } from "./lorenz-map.ts";

/**
 * The analytic jumps across the particle in Lorenz gauge at one time, outer less inner: eq. (2.24) of Hopper and Evans.
 * Here $p^t$, $p^r$ and $p$ include $e^{-im\phi_p}$. The amplitudes are continuous, and so is $\xi$ for $l \ge 2$. For
 * $l = 1$ it is not, and its entry means nothing.
 * With $D = f^2 - \dot r^2$, $[\partial_r h_t] = f^2 p^t/D$, $[\partial_r h_r] = -p^r/D$ and
 * $[\partial_r h_2] = -2 f p/D$, and each time derivative jumps by $-\dot r$ times as much.
 *
 * @throws InputError for a mode of even parity.
 */
export function lorenzJumps(orbit: BoundOrbit, at: ModeAtTime): Jumps<LorenzName> {
  const { pt, pr, p } = oddSource(orbit, at);
  const { r, drdt } = orbit.at(at.t);
  const f = 1 - 2 / r;
  const d = f * f - drdt * drdt;
  const [dr_h_t, dr_h_r, dr_h_2] = [scale(pt, (f * f) / d), scale(pr, -1 / d), scale(p, (-2 * f) / d)];
  const [dt_h_t, dt_h_r, dt_h_2] = [dr_h_t, dr_h_r, dr_h_2].map((jump) => scale(jump, -drdt));
  const zero = complex(0);
  return { xi: zero, h_t: zero, h_r: zero, h_2: zero, dr_h_t, dr_h_r, dr_h_2, dt_h_t, dt_h_r, dt_h_2 };
}
