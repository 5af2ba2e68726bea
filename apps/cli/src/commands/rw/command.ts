import { rwMode } from "@emri/rwz-ehs";
import { readModes } from "../../args/shared-flags.ts";
import type { Command } from "../../command.ts";
import { RW_FACTORS, withAmplitudeErrors } from "../../modes/amplitude-errors.ts";
import {
  type FieldFlags,
  fieldFlags,
  modeOutline,
  modeSection,
  modeTask,
  solveModes,
} from "../../modes/solve-modes.ts";
import { modeTable } from "../../modes/table.ts";
import type { Slot } from "../../section.ts";

const CONVENTIONS =
  "Regge-Wheeler gauge, without delta functions on the worldline. psi is the Cunningham-Price-Moncrief " +
  "function for odd l + m, and the Zerilli-Moncrief function for even. error bounds the absolute error of psi.";
const SHARED = ["psi", "dr_psi", "dt_psi"];
const METRIC = { odd: Object.keys(RW_FACTORS.odd), even: Object.keys(RW_FACTORS.even) };
/** Three amplitudes fit a terminal. */
const SHOWN = { odd: ["psi", "h_t", "h_r"], even: ["psi", "K", "h_tt"] };
/** The amplitudes of the other parity vanish, and have no error. */
const ABSENT = Object.fromEntries([...METRIC.odd, ...METRIC.even].map((name) => [name, () => 0]));
const BOTH_PARITIES = [...SHARED, ...METRIC.odd, ...METRIC.even].map((name): Slot => ({ name, kind: "complex" }));

const MODE = modeTask<FieldFlags>("rw", ({ orbit, flags: { errors, lMax } }, options, grid) => {
  const mode = rwMode(orbit, options);
  const section = modeSection<string>(mode, mode, grid, { parity: mode.parity });
  // In a job of both parities, all modes have the same columns of errors.
  return errors ? withAmplitudeErrors(orbit, section, { ...(lMax && ABSENT), ...RW_FACTORS[mode.parity] }) : section;
});

/** The master function and Regge-Wheeler gauge amplitudes of each mode on a grid. */
export const rw: Command<FieldFlags> = {
  name: "rw",
  summary: "master function and metric in Regge-Wheeler gauge",
  description:
    "The master function psi with its t and r derivatives, and the metric amplitudes in Regge-Wheeler gauge: h_t " +
    "and h_r if l + m is odd, and K, h_tt, h_tr and h_rr if it is even. The error estimate is that of psi.",
  examples: [
    "-p 10 -e 0.5 -l 2 -m 2",
    "-p 10 -e 0.5 -l 2 -m 1 -t 50 --r-star -100:300:801 --format csv",
    "-p 10 -e 0.2 --l-max 6 -t 0:300:31 --at-particle --format json",
  ],
  flags: fieldFlags(),
  tasks: [MODE],
  outline: (flags) => ({ ...modeOutline(flags, CONVENTIONS), varying: flags.lMax ? BOTH_PARITIES : [] }),
  work: (job, means) => solveModes(MODE, readModes(job.flags, "both"), job, means),
  table(section, job) {
    const parity = section.details.parity === "odd" ? "odd" : "even";
    return modeTable(withAmplitudeErrors(job.orbit, section, RW_FACTORS[parity]), job, SHOWN[parity]);
  },
  plots: () => import("./plot.ts"),
};
