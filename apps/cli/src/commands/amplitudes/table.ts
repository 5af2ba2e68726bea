import type { SumFlags } from "../../args/shared-flags.ts";
import type { Job } from "../../command.ts";
import { aboutPoint, amplitude, PARTS, title } from "../../modes/table.ts";
import { scientific, toError } from "../../output/numbers.ts";
import { align } from "../../output/table-format.ts";
import { describe, findColumn, type Section } from "../../section.ts";

/** The flags of `emri amplitudes`. */
export interface AmplitudeFlags extends SumFlags {
  readonly teukolsky?: true;
}

const DIGITS = 10;
const HEADINGS = { master: { plus: "C+", minus: "C-" }, teukolsky: { Z_up: "Z_up", Z_in: "Z_in" } };

/** The two amplitudes of each harmonic, in two rows: real and imaginary. */
export function* amplitudeTable(section: Section, { orbit, flags }: Job<AmplitudeFlags>): Generator<string> {
  if (section.count === 0) return yield `${describe(section.keys)}: no result`;
  const real = (name: string): Float64Array => findColumn(section, name, "real").data;
  const [n, omega] = [real("n"), real("omega")];
  const rounding = (i: number): number =>
    4 * Number.EPSILON * (Math.abs(Number(section.keys.m) * orbit.omegaPhi) + Math.abs(n[i] * orbit.omegaR));
  const amplitudes = Object.entries(HEADINGS[flags.teukolsky ? "teukolsky" : "master"]).flatMap(([name, heading]) => {
    const error = real(`${name}_error`);
    return [{ ...amplitude(section, name), heading }, aboutPoint("error", (i) => scientific(error[i], 2))];
  });
  const frequency = aboutPoint("omega", (i) => toError(omega[i], rounding(i), DIGITS));
  yield title(section);
  yield* align([aboutPoint("n", (i) => `${n[i]}`), frequency, PARTS, ...amplitudes], 2 * section.count, " ");
}
