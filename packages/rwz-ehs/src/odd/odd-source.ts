import type { BoundOrbit } from "@emri/geodesic";
import { type HalfOrbitNodes, periodicState } from "@emri/geodesic/internal";
import { type Complex, complex, expI, multiply, scale } from "@emri/math";
import { equatorialHarmonic } from "@emri/math/internal";
import type { MasterSource } from "../master-integrand.ts";
import { type ModeAtTime, requireModeAtTime } from "../mode-at-time.ts";
import { requireOddParity } from "../parity.ts";

/** The coefficients of $\delta(r - r_p)$ in the odd-parity projections $P^t$, $P^r$ and $P$ of the stress tensor. */
export interface OddSource {
  /** $p^t = 16\pi L\, \partial_\theta Y_{lm}(\pi/2, 0)\, e^{-im\phi_p} / (l(l+1)\,r_p^2)$. */
  readonly pt: Complex;
  /** $p^r = \dot r_p\, p^t$. */
  readonly pr: Complex;
  /** $p = -i m L f_p\, p^t / ((l-1)(l+2) E)$. */
  readonly p: Complex;
}

/** The constants in $p^t = $ `strength` $e^{-im\phi_p}/r_p^2$ and $p = -i\,$ `twist` $f_p\,p^t$. */
export function oddConstants(orbit: BoundOrbit, l: number, m: number): { strength: number; twist: number } {
  return {
    strength: (16 * Math.PI * orbit.angularMomentum * equatorialHarmonic(l, m).dTheta) / (l * (l + 1)),
    twist: (m * orbit.angularMomentum) / ((l - 1) * (l + 2) * orbit.energy),
  };
}

/**
 * The odd-parity source of a unit point mass at time `t`, in the conventions of Hopper and Evans.
 *
 * @throws InputError for a mode of even parity.
 */
export function oddSource(orbit: BoundOrbit, at: ModeAtTime): OddSource {
  const { l, m, t } = requireModeAtTime(orbit, at);
  requireOddParity(l, m);
  const { strength, twist } = oddConstants(orbit, l, m);
  const { r, drdt, meanAzimuth, deltaPhi } = periodicState(orbit, t);
  const pt = scale(expI(-m * (meanAzimuth + deltaPhi)), strength / (r * r));
  return { pt, pr: scale(pt, drdt), p: multiply(pt, complex(0, -twist * (1 - 2 / r))) };
}

/** The weight of each node times $p^t e^{im\phi_p}$. */
export function weightedSource(orbit: BoundOrbit, l: number, m: number, { r, weight }: HalfOrbitNodes): Float64Array {
  const { strength } = oddConstants(orbit, l, m);
  return weight.map((w, j) => (w * strength) / (r[j] * r[j]));
}

/**
 * The source of the Cunningham-Price-Moncrief function, integrated by parts:
 * $\int dr\, u\,S/f = (2/\lambda)\,[-i\omega r u\, p^r/f - f\,(r u)'\,p^t]$, with $\lambda = (l-1)(l+2)$.
 */
export function moncriefSource(orbit: BoundOrbit, l: number, m: number, nodes: HalfOrbitNodes): MasterSource {
  const { r, drdt } = nodes;
  const size = weightedSource(orbit, l, m, nodes).map((pt) => (2 * pt) / ((l - 1) * (l + 2)));
  return {
    factor: complex(1),
    valueCos: size.map((s, j) => -s * (1 - 2 / r[j])),
    valueSin: new Float64Array(nodes.count),
    valueOmegaSin: size.map((s, j) => (s * r[j] * r[j] * drdt[j]) / (r[j] - 2)),
    slopeCos: size.map((s, j) => -s * (r[j] - 2)),
  };
}

/** The source of the Regge-Wheeler function: $\int dr\, u\,S/f = -u\,p^r/r - f\,(r u)'\,p/r^2$. */
export function reggeWheelerSource(orbit: BoundOrbit, l: number, m: number, nodes: HalfOrbitNodes): MasterSource {
  const { r, drdt } = nodes;
  const { twist } = oddConstants(orbit, l, m);
  const pt = weightedSource(orbit, l, m, nodes);
  const valueCos = pt.map((s, j) => s * twist * ((r[j] - 2) / (r[j] * r[j])) ** 2);
  return {
    factor: complex(0, 1),
    valueCos,
    valueSin: pt.map((s, j) => (-s * drdt[j]) / r[j]),
    valueOmegaSin: new Float64Array(nodes.count),
    slopeCos: valueCos.map((s, j) => s * r[j]),
  };
}
