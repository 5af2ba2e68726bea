import type { BoundOrbit } from "@emri/geodesic";
import { requireOrbit } from "@emri/geodesic/internal";
import { InputError } from "@emri/math";
import { quote } from "@emri/math/internal";
import { type Fluxes, type RwMode, rwMode, type Waveform } from "@emri/rwz-ehs";
import { type Check, worstOf } from "./check.ts";
import { balanceMisfits, modeFluxMisfits, totalFluxMisfits } from "./flux-misfits.ts";
import { waveModeMisfits, waveSumMisfits } from "./wave-misfits.ts";

/** The modes up to this multipole are solved again. They hold both parities, and $m = 0$ in each. */
const LAST_MULTIPOLE = 3;
/** The amplitudes of the whole source need no windows. */
const WITNESS = { tolerance: 1e-12, windows: "off" } as const;

function witnesses(orbit: BoundOrbit, lMax: number): RwMode[] {
  const modes: RwMode[] = [];
  for (let l = 2; l <= Math.min(lMax, LAST_MULTIPOLE); l++) {
    for (let m = 0; m <= l; m++) modes.push(rwMode(orbit, { l, m, ...WITNESS }));
  }
  return modes;
}

/**
 * Checks the fluxes of an orbit, and its waveform if that is given.
 * - The modes with $l \le 3$ are solved again by `rwMode`, which ends its sum over $n$ by another rule. Its amplitudes
 *   must give each mode's four fluxes, and the signed harmonics of its wave.
 * - The modes must add up to the total fluxes, and to the strain.
 * - The drift of $p$ and $e$ must balance the fluxes, and on a circular orbit $\dot E = \Omega_\phi\dot L$.
 * - The waveform must carry the fluxes to infinity. Its sums over $l$ and $n$ run further than theirs, so this shows a
 *   flux that stopped too soon.
 *
 * @param fluxes - A result of `fluxes`, or other numbers in the same shape.
 * @param waves - A result of `waveform`. Give both calls the same `lMax`, or neither any.
 * @throws InputError for arguments of another shape, or an orbit that `rwMode` refuses.
 */
export function checkRadiation(orbit: BoundOrbit, fluxes: Fluxes, waves?: Waveform): Check[] {
  requireOrbit(orbit);
  if (!(Array.isArray(fluxes?.modes) && fluxes.energy && fluxes.angularMomentum && fluxes.lMax >= 2)) {
    throw new InputError(`the fluxes must be a result of fluxes(orbit), but are ${quote(fluxes)}`);
  }
  if (waves !== undefined && !(typeof waves?.mode === "function" && typeof waves.strain === "function")) {
    throw new InputError(`the waves must be a result of waveform(orbit), but are ${quote(waves)}`);
  }
  const modes = witnesses(orbit, Math.min(fluxes.lMax, waves?.lMax ?? Infinity));
  const checks = [
    ...worstOf(modes.map((mode) => modeFluxMisfits(fluxes, mode))),
    ...worstOf([{ where: {}, misfits: { ...totalFluxMisfits(fluxes), ...balanceMisfits(orbit, fluxes) } }]),
  ];
  if (waves === undefined) return checks;
  return [
    ...checks,
    ...worstOf(modes.flatMap((mode) => waveModeMisfits(waves, mode))),
    ...worstOf([{ where: {}, misfits: waveSumMisfits(orbit, fluxes, waves) }]),
  ];
}
