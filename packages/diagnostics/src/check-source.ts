import type { BoundOrbit } from "@emri/geodesic";
import { requireOrbit } from "@emri/geodesic/internal";
import { abs, scale } from "@emri/math";
import { requireOptions } from "@emri/math/internal";
import { type ModeOptions, oddSource } from "@emri/rwz-ehs";
import { type Check, inGroup, worstOf } from "./check.ts";
import { combine } from "./estimate.ts";
import { phases } from "./phases.ts";
import { CENTRE } from "./stencil.ts";
import { worldline } from "./worldline.ts";

const PHASES = 7;

/**
 * The contracted Bianchi identity of the odd-parity source, $\partial_t P^t + \partial_r P^r + 2P^r/r - \lambda P/r^2 = 0$
 * with $\lambda = (l-1)(l+2)$. For a point mass its terms in $\delta$ and in $\delta'$ vanish apart:
 * $\dot p^t + 2p^r/r - \lambda p/r^2 = 0$ and $p^r = \dot r_p\,p^t$. Both rates come from spectral differentiation.
 *
 * @param source - The source to check, in place of `oddSource`.
 * @throws InputError for a mode of even parity.
 */
export function checkSource(
  orbit: BoundOrbit,
  mode: Pick<ModeOptions, "l" | "m">,
  source: typeof oddSource = oddSource,
): Check[] {
  requireOrbit(orbit);
  requireOptions("the mode", mode, ["l", "m"]);
  const { l, m } = mode;
  // Validates the mode, before m sets a step.
  oddSource(orbit, { l, m, t: 0 });
  return worstOf(
    phases(orbit, PHASES).map((t) => {
      const { times, rounded, slope } = worldline(orbit, m, t);
      const sources = times.map((time) => source(orbit, { l, m, t: time }));
      const radii = times.map((time) => orbit.at(time).r);
      const [{ pt, pr, p }, r] = [sources[CENTRE], radii[CENTRE]];
      const carried = { ...slope(radii.map((radius) => scale(pt, radius))), size: abs(pt) };
      const misfits = {
        "terms in delta": combine(
          [1, slope(sources.map((each) => each.pt))],
          [2 / r, rounded(pr)],
          [(-(l - 1) * (l + 2)) / (r * r), rounded(p)],
        ),
        "terms in the derivative of delta": combine([1, rounded(pr)], [-1, carried]),
      };
      return { where: { t, r }, misfits: inGroup("Bianchi identity", misfits) };
    }),
  );
}
