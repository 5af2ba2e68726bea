import type { BoundOrbit } from "@emri/geodesic";
import { abs } from "@emri/math";
import type { Evolution, Fluxes, RwMode } from "@emri/rwz-ehs";
import { inGroup, type Misfits } from "./check.ts";
import { combine, DEVIATIONS, difference, type Estimate, sum } from "./estimate.ts";
import { FLUX_PARTS, type FluxPart, readFlux, real } from "./flux-parts.ts";

function eachPart(group: string, misfit: (part: FluxPart) => Estimate): Record<string, Estimate> {
  return inGroup(group, Object.fromEntries(FLUX_PARTS.map((part) => [part.name, misfit(part)])));
}

/** The fluxes of one mode, less those that the amplitudes of its master function carry. */
export function modeFluxMisfits(fluxes: Fluxes, { l, m, harmonics, nMin, nMax }: RwMode): Misfits {
  const listed = fluxes.modes.find((mode) => mode.l === l && mode.m === m);
  const weight = ((m > 0 ? 2 : 1) * (l - 1) * l * (l + 1) * (l + 2)) / (64 * Math.PI);
  // On a wide orbit the field can be complete before its faint waves are.
  const beyond = listed?.harmonics.filter(({ n }) => n < nMin || n > nMax) ?? [];
  const misfits = eachPart("flux of a mode", (part) => {
    const { quantity, side } = part;
    const carried = harmonics.map(({ omega, psi }) => {
      const amplitude = side === "infinity" ? psi.plus : psi.minus;
      const [size, error] = [abs(amplitude), DEVIATIONS * amplitude.error];
      const factor = weight * omega * (quantity === "energy" ? omega : m);
      return real(factor * size * size, Math.abs(factor) * error * (2 * size + error));
    });
    const expected = sum([...carried, ...beyond.map((harmonic) => real(harmonic[quantity][side]))]);
    return difference(listed ? readFlux(fluxes, part, listed) : real(0), expected);
  });
  return { where: { l, m }, misfits };
}

/** Each total, less the sum of its modes. */
export function totalFluxMisfits(fluxes: Fluxes): Record<string, Estimate> {
  return eachPart("sum of the modes", (part) =>
    difference(readFlux(fluxes, part), sum(fluxes.modes.map((mode) => real(mode[part.quantity][part.side])))),
  );
}

/** The rates of $E(p, e)$ and $L(p, e)$ under the drift, plus the fluxes; and on a circle, $\dot E - \Omega_\phi\dot L$. */
export function balanceMisfits(orbit: BoundOrbit, fluxes: Fluxes): Record<string, Estimate> {
  const [energyOut, energyIn, momentumOut, momentumIn] = FLUX_PARTS.map((part) => readFlux(fluxes, part));
  const circular = {
    "circular orbit, at infinity": combine([1, energyOut], [-orbit.omegaPhi, momentumOut]),
    "circular orbit, at the horizon": combine([1, energyIn], [-orbit.omegaPhi, momentumIn]),
  };
  const rates = fluxes.evolution && orbitalRates(orbit, fluxes.evolution);
  return inGroup("balance", {
    ...(orbit.e === 0 && circular),
    ...(rates && {
      "drift of the energy": combine([1, rates.energy], [1, energyOut], [1, energyIn]),
      "drift of the angular momentum": combine([1, rates.momentum], [1, momentumOut], [1, momentumIn]),
    }),
  });
}

/** The chain rule, with $E^2 = 1 - (1 - e^2)(p - 4)/(ps)$, $L^2 = p^2/s$ and $s = p - 3 - e^2$. */
function orbitalRates(orbit: BoundOrbit, { dpdt, dedt, error }: Evolution): Record<"energy" | "momentum", Estimate> {
  const { p, e, energy, angularMomentum } = orbit;
  const s = p - 3 - e * e;
  const [pRate, eRate] = [real(dpdt, error.dpdt), real(dedt, error.dedt)];
  return {
    energy: combine(
      [((1 - e) * (1 + e) * ((p - 6) * (p - 2) + 4 * e * e)) / (2 * energy * (p * s) ** 2), pRate],
      [(e * (p - 4) ** 2) / (energy * p * s * s), eRate],
    ),
    momentum: combine(
      [(angularMomentum * (p - 6 - 2 * e * e)) / (2 * p * s), pRate],
      [(angularMomentum * e) / s, eRate],
    ),
  };
}
