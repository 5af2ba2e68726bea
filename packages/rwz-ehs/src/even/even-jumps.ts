import type { BoundOrbit } from "@emri/geodesic";
import { periodicState } from "@emri/geodesic/internal";
import { add, type Complex, complex, expI, multiply, scale } from "@emri/math";
import { equatorialHarmonic } from "@emri/math/internal";
import { type Jumps, radialKinematics } from "../jumps.ts";
import { type ModeAtTime, requireModeAtTime } from "../mode-at-time.ts";
import { requireParity } from "../parity.ts";
import type { EvenName } from "./even-kind.ts";

/** The jumps of an even-parity mode in Regge-Wheeler gauge. */
export interface EvenJumps extends Jumps<EvenName> {
  /** The coefficients of $\delta(r - r_p)$ in the amplitudes that hold one: $(\dot r^2, -\dot r, 1)\; r\,[K]/f$. */
  readonly delta: Jumps<"h_tt" | "h_tr" | "h_rr">;
}

function combine(...terms: [factor: number, value: Complex][]): Complex {
  return terms.reduce((sum, [factor, value]) => add(sum, scale(value, factor)), complex(0));
}

/**
 * The analytic jumps across the particle of an even-parity mode in Regge-Wheeler gauge, from the source alone.
 * With $b = (l-1)(l+2)/2$ and $Y = \bar Y_{lm}(\pi/2, \phi_p)$, they follow from
 *
 * $$[\Psi] = \frac{8\pi E\,Y}{(b+1)(b + 3/r)}, \qquad
 * [K] = -\frac{8\pi E L^2\,(b + 1 - m^2)\,Y}{b(b+1)\,r\,(r^2 + L^2)}.$$
 *
 * @throws InputError for a mode of odd parity.
 */
export function evenJumps(orbit: BoundOrbit, at: ModeAtTime): EvenJumps {
  const { l, m, t } = requireModeAtTime(orbit, at);
  requireParity("even", l, m);
  const { r, drdt, meanAzimuth, deltaPhi } = periodicState(orbit, t);
  const f = 1 - 2 / r;
  const b = ((l - 1) * (l + 2)) / 2;
  const bigB = b + 3 / r;
  // The Zerilli potential, over f.
  const potential = (2 * b * b * (b + 1 + 3 / r) + (18 * (b + 1 / r)) / (r * r)) / (r * bigB) ** 2;
  // Off the particle K = f Ψ' + α Ψ, h_rr = β Ψ + γ Ψ' + r ∂_t² Ψ/f², and h_tr = ∂_t (r Ψ' + γ Ψ).
  const alpha = (b * (b + 1) + (3 * (b + 2 / r)) / r) / (r * bigB);
  const alphaSlope = -((3 * (b + 4 / r)) / (r * r) + b * alpha) / (r * bigB);
  const beta = (3 / (r * r) + r * (potential + alphaSlope)) / f;
  const gamma = (b * (1 - 3 / r) - 3 / (r * r)) / (f * bigB);
  const { d, acceleration } = radialKinematics(orbit, r);
  const fSlope = 2 / (r * r);
  const lSquared = orbit.angularMomentum ** 2;
  const phaseRate = (m * orbit.angularMomentum * f) / (orbit.energy * r * r);
  const source = scale(
    expI(-m * (meanAzimuth + deltaPhi)),
    8 * Math.PI * orbit.energy * equatorialHarmonic(l, m).value,
  );

  // A "rate" is a derivative along the orbit.
  const psi = scale(source, 1 / ((b + 1) * bigB));
  const falloff = 3 / (r * r * bigB);
  const logRate = complex(falloff * drdt, -phaseRate);
  const logRateRate = complex(
    falloff * (acceleration + drdt * drdt * (falloff - 2 / r)),
    -phaseRate * drdt * (fSlope / f - 2 / r),
  );
  const psiRate = multiply(psi, logRate);
  const psiRateRate = add(multiply(psiRate, logRate), multiply(psi, logRateRate));
  const K = scale(source, (-(b + 1 - m * m) * lSquared) / (b * (b + 1) * r * (r * r + lSquared)));
  const kRate = multiply(K, complex(-drdt * (1 / r + (2 * r) / (r * r + lSquared)), -phaseRate));

  const dr_psi = combine([1 / f, K], [-alpha / f, psi]);
  const dt_psi = combine([1, psiRate], [-drdt, dr_psi]);
  const drRate = scale(
    combine([1, kRate], [-alphaSlope * drdt, psi], [-alpha, psiRate], [-fSlope * drdt, dr_psi]),
    1 / f,
  );
  const dtRate = combine([1, psiRateRate], [-acceleration, dr_psi], [-drdt, drRate]);
  // The Zerilli equation holds on both sides, and so for the jumps.
  const drr = scale(combine([1, dtRate], [-drdt, drRate], [-f * fSlope, dr_psi], [f * potential, psi]), 1 / d);
  const dtr = combine([1, drRate], [-drdt, drr]);
  const dtt = combine([1, dtRate], [-drdt, dtr]);
  const h_rr = combine([beta, psi], [gamma, dr_psi], [r / (f * f), dtt]);
  const spike = scale(K, r / f);
  return {
    psi,
    dr_psi,
    dt_psi,
    K,
    h_tt: scale(h_rr, f * f),
    h_tr: combine([r, dtr], [gamma, dt_psi]),
    h_rr,
    delta: { h_tt: scale(spike, drdt * drdt), h_tr: scale(spike, -drdt), h_rr: spike },
  };
}
