import type { BoundOrbit } from "@emri/geodesic";
import { earlyTime } from "@emri/geodesic/internal";
import { abs, complex, multiply, spinWeightedHarmonic } from "@emri/math";
import type { Fluxes, RwMode, Waveform } from "@emri/rwz-ehs";
import { inGroup, type Misfits } from "./check.ts";
import { DEVIATIONS, difference, type Estimate, estimate, sum } from "./estimate.ts";
import { FLUX_PARTS, readFlux, real } from "./flux-parts.ts";

/** A direction that no symmetry of the orbit singles out. */
const DIRECTION = { theta: 1.1, phi: 0.7 };

/** Each harmonic of $r h_{lm}$, less $\frac12\sqrt{(l+2)!/(l-2)!}\,(C^+_\text{even} - iC^+_\text{odd})$. */
export function waveModeMisfits(waves: Waveform, { l, m, parity, harmonics }: RwMode): Misfits[] {
  const mode = waves.mode({ l, m });
  const amplitudes = new Map(mode.harmonics.map(({ n, amplitude }) => [n, amplitude]));
  const { error } = mode.at(0);
  const size = Math.sqrt((l - 1) * l * (l + 1) * (l + 2)) / 2;
  const factor = parity === "even" ? complex(size) : complex(0, -size);
  return harmonics
    .filter(({ omega }) => omega !== 0)
    .map(({ n, omega, psi: { plus } }) => {
      const expected = estimate(multiply(factor, plus), DEVIATIONS * size * plus.error);
      const misfit = difference(estimate(amplitudes.get(n) ?? complex(0), error), expected);
      return { where: { l, m, omega }, misfits: { "waveform: harmonics of a mode": misfit } };
    });
}

/**
 * What all the modes of a waveform must add up to: the strain, and the time averages
 * $\dot E = \sum\omega^2|h_{lmn}|^2/16\pi$ and $\dot L = \sum m\omega\,|h_{lmn}|^2/16\pi$.
 */
export function waveSumMisfits(orbit: BoundOrbit, fluxes: Fluxes, waves: Waveform): Record<string, Estimate> {
  const u = earlyTime(orbit, 1);
  const strain = waves.strain(DIRECTION);
  const terms: Record<"strain" | "energy" | "angularMomentum", Estimate[]> = {
    strain: [],
    energy: [],
    angularMomentum: [],
  };
  let highest = 0;
  for (let l = 2; l <= waves.lMax; l++) {
    for (let m = -l; m <= l; m++) {
      const mode = waves.mode({ l, m });
      const value = mode.at(u);
      terms.strain.push(estimate(multiply(value, spinWeightedHarmonic({ s: -2, l, m, ...DIRECTION }))));
      // The mode's error bounds the sum of those of its harmonics, so at worst all of it falls on one.
      let [energy, momentum, onEnergy, onMomentum] = [0, 0, 0, 0];
      for (const { omega, amplitude } of mode.harmonics) {
        const size = abs(amplitude);
        energy += (omega * size) ** 2;
        momentum += m * omega * size * size;
        onEnergy = Math.max(onEnergy, 2 * omega * omega * size);
        onMomentum = Math.max(onMomentum, 2 * Math.abs(m * omega) * size);
        highest = Math.max(highest, Math.abs(omega));
      }
      terms.energy.push(real(energy / (16 * Math.PI), (onEnergy * value.error) / (16 * Math.PI)));
      terms.angularMomentum.push(real(momentum / (16 * Math.PI), (onMomentum * value.error) / (16 * Math.PI)));
    }
  }
  const { plus, cross, error } = strain.at(u);
  const allowed = Math.min(error, waves.tolerance * strain.peak);
  // The waves that were left out carry a flux of second order: at most that of the whole error, in every direction.
  const leftOut = (allowed * allowed * highest) / 4;
  const carried = FLUX_PARTS.filter(({ side }) => side === "infinity").map((part) => {
    const rest = real(0, leftOut * (part.quantity === "energy" ? highest : waves.lMax + 1));
    return [part.name, difference(sum([...terms[part.quantity], rest]), readFlux(fluxes, part))];
  });
  return inGroup("waveform", {
    "strain against its modes": difference(estimate(complex(plus, -cross), allowed), sum(terms.strain)),
    ...Object.fromEntries(carried),
  });
}
