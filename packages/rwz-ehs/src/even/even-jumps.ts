import type { BoundOrbit } from "@emri/geodesic";
import { periodicState } from "@emri/geodesic/internal";
import { add, complex, expI, multiply, scale } from "@emri/math";
import { equatorialHarmonic } from "@emri/math/internal";
import { combine, type Jumps, radialKinematics } from "../jumps.ts";
import { type ModeAtTime, requireModeAtTime } from "../mode-at-time.ts";
import { requireParity } from "../parity.ts";
import type { EvenDerivativeName, EvenName } from "./even-kind.ts";

/** The jumps of an even-parity mode in Regge-Wheeler gauge. */
export interface EvenJumps extends Jumps<EvenName | EvenDerivativeName> {
  /** The coefficients of $\delta(r - r_p)$ in the amplitudes that hold one: $(\dot r^2, -\dot r, 1)\; r\,[K]/f$. */
  readonly delta: Jumps<"h_tt" | "h_tr" | "h_rr">;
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
  const kFalloff = 1 / r + (2 * r) / (r * r + lSquared);
  const kLogRate = complex(-drdt * kFalloff, -phaseRate);
  const kRate = multiply(K, kLogRate);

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
  const h_tr = combine([r, dtr], [gamma, dt_psi]);

  // The metric's derivatives need one more rate of each jump. A "curve" is a second derivative in r.
  const fCurve = -4 / r ** 3;
  const logFCurve = fCurve / f - (fSlope / f) ** 2;
  const squares = r * r + lSquared;
  const logDSlope = (3 * fSlope) / f - (2 * lSquared) / (r * squares);
  const logDCurve = 3 * logFCurve + (2 * lSquared * (3 * r * r + lSquared)) / (r * squares) ** 2;
  const jerk = drdt * (fSlope * fSlope + f * fCurve - (d * (logDSlope * logDSlope + logDCurve)) / 2);
  const falloffSlope = falloff * (falloff - 2 / r);
  const falloffCurve = 2 * falloffSlope * (falloff - 1 / r) + (2 * falloff) / (r * r);
  const logPhaseSlope = fSlope / f - 2 / r;
  const logThirdRate = complex(
    falloff * jerk + 3 * falloffSlope * drdt * acceleration + falloffCurve * drdt ** 3,
    -phaseRate * (logPhaseSlope * acceleration + (logPhaseSlope ** 2 + logFCurve + 2 / (r * r)) * drdt * drdt),
  );
  const psiThirdRate = combine(
    [1, multiply(psiRateRate, logRate)],
    [2, multiply(psiRate, logRateRate)],
    [1, multiply(psi, logThirdRate)],
  );
  const kFalloffSlope = (2 * (lSquared - r * r)) / squares ** 2 - 1 / (r * r);
  const kLogRateRate = complex(-kFalloff * acceleration - kFalloffSlope * drdt * drdt, logRateRate.im);
  const kRateRate = add(multiply(kRate, kLogRate), multiply(K, kLogRateRate));
  const alphaCurve = ((6 * (b + 6 / r)) / r ** 3 - 2 * b * alphaSlope) / (r * bigB);
  const potentialSlope = (-(6 * b * b + (36 * b + 54 / r) / r) / (r * r * r * bigB) - 2 * b * potential) / (r * bigB);
  const drRateRate = scale(
    combine(
      [1, kRateRate],
      [-alphaCurve * drdt * drdt - alphaSlope * acceleration, psi],
      [-2 * alphaSlope * drdt, psiRate],
      [-alpha, psiRateRate],
      [-2 * fSlope * drdt, drRate],
      [-fCurve * drdt * drdt - fSlope * acceleration, dr_psi],
    ),
    1 / f,
  );
  const dtRateRate = combine([1, psiThirdRate], [-jerk, dr_psi], [-2 * acceleration, drRate], [-drdt, drRateRate]);
  const drrRate = scale(
    combine(
      [1, dtRateRate],
      [-acceleration - f * fSlope, drRate],
      [-drdt, drRateRate],
      [-(fSlope * fSlope + f * fCurve) * drdt, dr_psi],
      [(fSlope * potential + f * potentialSlope) * drdt, psi],
      [f * potential, psiRate],
      [-d * logDSlope * drdt, drr],
    ),
    1 / d,
  );
  const dtrRate = combine([1, drRateRate], [-acceleration, drr], [-drdt, drrRate]);
  const dttRate = combine([1, dtRateRate], [-acceleration, dtr], [-drdt, dtrRate]);
  const dtrr = scale(combine([1, dttRate], [-drdt, dtrRate], [-f * fSlope, dtr], [f * potential, dt_psi]), 1 / d);
  const dttr = combine([1, dtrRate], [-drdt, dtrr]);
  const dttt = combine([1, dttRate], [-drdt, dttr]);
  const dr_K = combine([f, drr], [fSlope + alpha, dr_psi], [alphaSlope, psi]);
  const dt_K = combine([1, kRate], [-drdt, dr_K]);
  const dt_h_rr = combine([beta, dt_psi], [gamma, dtr], [r / (f * f), dttt]);
  const dt_h_tr = combine([r, dttr], [gamma, dtt]);
  // Two of the Einstein equations: (f h_tr)' = ∂_t (f h_rr + K), and h_tt' = ∂_t h_tr + f K'.
  const dr_h_tr = combine([1, dt_h_rr], [1 / f, dt_K], [-fSlope / f, h_tr]);
  const dr_h_tt = combine([1, dt_h_tr], [f, dr_K]);
  const spike = scale(K, r / f);
  return {
    psi,
    dr_psi,
    dt_psi,
    K,
    h_tt: scale(h_rr, f * f),
    h_tr,
    h_rr,
    ...{ dr_K, dr_h_tt, dr_h_tr, dr_h_rr: combine([1 / (f * f), dr_h_tt], [(-2 * fSlope) / f, h_rr]) },
    ...{ dt_K, dt_h_tt: scale(dt_h_rr, f * f), dt_h_tr, dt_h_rr },
    delta: { h_tt: scale(spike, drdt * drdt), h_tr: scale(spike, -drdt), h_rr: spike },
  };
}
