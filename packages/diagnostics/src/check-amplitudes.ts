import { abs, complex, InputError, multiply } from "@emri/math";
import type { OddMode } from "@emri/rwz-ehs";
import { type Check, inGroup, worstOf } from "./check.ts";
import { combine, DEVIATIONS, type Estimate, estimate, ROUNDING } from "./estimate.ts";

/**
 * The relation $C_\text{RW}^\pm = -(i\omega/2)\,C_o^\pm$ for every harmonic of an odd-parity mode. The two amplitudes are
 * integrals of different sources, which agree only because the stress tensor is conserved.
 *
 * @throws InputError for a mode without those two amplitudes.
 */
export function checkAmplitudes(mode: Pick<OddMode, "harmonics">): Check[] {
  if (mode?.harmonics?.[0]?.reggeWheeler === undefined) {
    throw new InputError("the mode must have the harmonics of an odd-parity result of rwMode, and at least one");
  }
  // Rounding of the orbit's constants and frequencies is a fraction of the whole source, even where one harmonic dips.
  const rounding = (side: "plus" | "minus"): number =>
    2 * ROUNDING * mode.harmonics.reduce((norm, harmonic) => Math.hypot(norm, abs(harmonic.reggeWheeler[side])), 0);
  const floor = { plus: rounding("plus"), minus: rounding("minus") };
  return worstOf(
    mode.harmonics.map(({ omega, psi, reggeWheeler }) => {
      const misfit = (side: "plus" | "minus"): Estimate =>
        combine(
          [1, estimate(reggeWheeler[side], DEVIATIONS * reggeWheeler[side].error + floor[side])],
          [omega / 2, estimate(multiply(complex(0, 1), psi[side]), DEVIATIONS * psi[side].error)],
        );
      const misfits = { infinity: misfit("plus"), horizon: misfit("minus") };
      return { where: { omega }, misfits: inGroup("C_RW against C_o", misfits) };
    }),
  );
}
