import type { BoundOrbit } from "@emri/geodesic";
import type { HalfOrbitNodes } from "@emri/geodesic/internal";
import { evenConstants, STRIDE, zerilliIntegrand, zerilliSource } from "../even/even-source.ts";
import type { Integrand } from "../sum/problem.ts";

/** The subtraction gains digits above this multiple of $l\,\Omega_\phi$. It divides by $\omega$, and so loses them below. */
const LEAST_FREQUENCY = 3;

/**
 * The even-parity integrands for the whole source, with less cancellation in the wave at infinity.
 *
 * On a wide eccentric orbit the integrand is largest at apoapsis, where it oscillates and radiates nothing. There it is
 * close to its Newtonian part $G e^{i\theta}$, with $G \propto (b^2 - b + 2)\,R/r + f R'$. So the total derivative
 * $(i\omega)^{-1}\,d(G e^{i\theta})/dt$ is taken away, which leaves the time average as it was.
 */
export function zerilliWaveIntegrand(orbit: BoundOrbit, l: number, m: number, nodes: HalfOrbitNodes): Integrand {
  const table = zerilliSource(orbit, l, m, nodes);
  const { strength } = evenConstants(orbit, l, m);
  const bigLambda = l * (l + 1);
  const b = bigLambda / 2 - 1;
  const kappa = b * b - b + 2;
  const spin = (m * orbit.angularMomentum) / orbit.energy;
  let reduced: Float64Array | undefined;
  return zerilliIntegrand(l, nodes, table, (omega) => {
    if (omega < LEAST_FREQUENCY * l * orbit.omegaPhi) return table;
    reduced ??= table.slice();
    // What has cancelled leaves its own rounding, but not that of the phase, which is about n times as large.
    const residue = (2 * orbit.omegaR) / omega;
    for (let j = 0, at = 0; j < nodes.count; j++, at += STRIDE) {
      const u = 1 / nodes.r[j];
      const f = 1 - 2 * u;
      const size = strength * nodes.weight[j];
      const onCos = size * (1 - (spin * f * u * u) / omega);
      const onSin = (size * nodes.drdt[j]) / omega;
      reduced[at] = table[at] + onCos * kappa * u;
      reduced[at + 2] = table[at + 2] + onSin * (u * u * (bigLambda - kappa - 6 * u) - (omega * omega) / f);
      reduced[at + 3] = table[at + 3] + onCos * f;
      reduced[at + 4] = table[at + 4] + onSin * kappa * u;
      reduced[at + 5] = residue * size * ((kappa + l + 1) * u + omega);
    }
    return reduced;
  });
}
