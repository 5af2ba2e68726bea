import type { BoundOrbit } from "@emri/geodesic";
import { periodicState } from "@emri/geodesic/internal";
import { type Complex, complex, expI, multiply, scale } from "@emri/math";
import { equatorialHarmonic } from "@emri/math/internal";
import type { Jumps, ModeAtTime } from "@emri/rwz-ehs";
import { requireModeAtTime, requireParity } from "@emri/rwz-ehs/internal";
import type { EvenLorenzName } from "./bases.ts";

/**
 * The analytic jumps across the particle of an even-parity mode in Lorenz gauge at one time, outer less inner, from the
 * source alone. The amplitudes are continuous. Each obeys a wave equation whose source is its own projection $S$ of
 * $-16\pi\,(T_{\alpha\beta} - g_{\alpha\beta} T/2)$, so its $r$ derivative jumps by $f S/(f^2 - \dot r^2)$, and its time
 * derivative by $-\dot r$ times that. The generator is left out.
 *
 * @throws InputError for a mode of odd parity.
 */
export function evenLorenzJumps(orbit: BoundOrbit, at: ModeAtTime): Jumps<Exclude<EvenLorenzName, `xi_${string}`>> {
  const { l, m, t } = requireModeAtTime(orbit, at, 0);
  requireParity("even", l, m);
  const { energy: E, angularMomentum: L } = orbit;
  const { r, drdt, meanAzimuth, deltaPhi } = periodicState(orbit, t);
  const f = 1 - 2 / r;
  const bigLambda = l * (l + 1);
  const u_r = (E * drdt) / (f * f);
  const conjugateY = scale(expI(-m * (meanAzimuth + deltaPhi)), equatorialHarmonic(l, m).value);
  const common = scale(conjugateY, (-16 * Math.PI * f * f) / (E * r * r * (f * f - drdt * drdt)));
  // The projections of u_α u_β + g_αβ/2.
  const projections: Record<string, Complex> = {
    h_tt: complex(E * E - f / 2),
    h_tr: complex(-E * u_r),
    h_rr: complex(u_r * u_r + 1 / (2 * f)),
    j_t: complex(0, l < 1 ? 0 : (m * E * L) / bigLambda),
    j_r: complex(0, l < 1 ? 0 : (-m * u_r * L) / bigLambda),
    K: complex(((L * L) / (r * r) + 1) / 2),
    G: complex(l < 2 ? 0 : (L * L * (bigLambda - 2 * m * m)) / ((bigLambda - 2) * bigLambda * r * r)),
  };
  const jumps = Object.entries(projections).flatMap(([name, projection]) => [
    [name, complex(0)],
    [`dr_${name}`, multiply(common, projection)],
    [`dt_${name}`, scale(multiply(common, projection), -drdt)],
  ]);
  return Object.fromEntries(jumps);
}
