import type { BoundOrbit } from "@emri/geodesic";
import { complex, conjugate, multiply, scale, sphericalHarmonic } from "@emri/math";
import { evenJumps, type ModeAtTime } from "@emri/rwz-ehs";
import { combine, type Estimate } from "./estimate.ts";
import { CENTRE } from "./stencil.ts";
import { worldline } from "./worldline.ts";

/**
 * The even-parity Einstein equations on the worldline, where they fix the delta functions that `evenJumps` states.
 * An amplitude $h$ with the jump $[h]$ and the term $c\,\delta(r - r_p)$ has $[h]\,\delta + c\,\delta'$ in $\partial_r h$,
 * and $(\dot c - \dot r\,[h])\,\delta - \dot r c\,\delta'$ in $\partial_t h$. These go into Martel and Poisson's
 *
 * $$Q^t = \partial_t h_{rr} - \partial_r h_{tr} + \partial_t K/f - 2h_{tr}/(r^2 f), \qquad Q^\sharp = h_{tt}/f - f h_{rr},$$
 * $$Q^r = -\partial_t h_{tr} + \partial_r h_{tt} - f\,\partial_r K + (r - 1)(f h_{rr} - h_{tt}/f)/r^2,$$
 *
 * and into $Q^{tt} = -\partial_r^2 K + f\,\partial_r h_{rr}/r + \dots$ The sources are projected here from the
 * stress-energy tensor of the particle, and hold no $\delta'$.
 *
 * @param jump - The jumps of the solved mode.
 */
export function deltaMisfits(
  orbit: BoundOrbit,
  { l, m, t }: ModeAtTime,
  jump: (name: string) => Estimate,
): Record<string, Estimate> {
  const { times, rounded, slope } = worldline(orbit, m, t);
  const deltas = times.map((time) => evenJumps(orbit, { l, m, t: time }).delta);
  const [tt, tr, rr] = (["h_tt", "h_tr", "h_rr"] as const).map((name) => rounded(deltas[CENTRE][name]));
  const { r, phi, drdt, dphidt, fourVelocity } = orbit.at(t);
  const f = 1 - 2 / r;
  const bigLambda = l * (l + 1);
  const harmonic = conjugate(sphericalHarmonic({ l, m, theta: Math.PI / 2, phi }));
  const momentum = scale(harmonic, (16 * Math.PI * fourVelocity.phi) / bigLambda);
  const qt = rounded(multiply(momentum, complex(0, -m)));
  const qSharp = rounded(scale(momentum, (r * r * dphidt * (bigLambda - 2 * m * m)) / (bigLambda - 2)));
  // Every term of Q^t vanishes for a static mode, so its misfit needs another measure.
  const rrRate = { ...slope(deltas.map(({ h_rr }) => h_rr)), size: rr.size * dphidt * (Math.abs(m) + 1) };
  return {
    "delta in Q^t": combine(
      [1, rrRate],
      [-drdt, jump("h_rr")],
      [-1, jump("h_tr")],
      [-drdt / f, jump("K")],
      [-2 / (r * r * f), tr],
      [-1, qt],
    ),
    "delta in Q^r": combine(
      [-1, slope(deltas.map(({ h_tr }) => h_tr))],
      [drdt, jump("h_tr")],
      [1, jump("h_tt")],
      [-f, jump("K")],
      [((r - 1) * f) / (r * r), rr],
      [-(r - 1) / (r * r * f), tt],
      [-drdt, qt],
    ),
    "delta in Q sharp": combine([1 / f, tt], [-f, rr], [-1, qSharp]),
    "derivative of delta in Q^tt": combine([f / r, rr], [-1, jump("K")]),
    "derivative of delta in Q^t": combine([-drdt, rr], [-1, tr]),
    "derivative of delta in Q^r": combine([drdt, tr], [1, tt]),
  };
}
