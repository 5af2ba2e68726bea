import { rwMode } from "@emri/rwz-ehs";
import { readModes } from "../../args/shared-flags.ts";
import type { Command } from "../../command.ts";
import { derivativeFactors, RW_FACTORS, withAmplitudeErrors } from "../../modes/amplitude-errors.ts";
import {
  type FieldFlags,
  fieldFlags,
  modeOutline,
  modeSection,
  modeTask,
  solveModes,
} from "../../modes/solve-modes.ts";
import { modeTable } from "../../modes/table.ts";
import type { Column, Section, Slot } from "../../section.ts";

const CONVENTIONS =
  "Regge-Wheeler gauge, without delta functions on the worldline. psi is the Cunningham-Price-Moncrief " +
  "function for odd l + m, and the Zerilli-Moncrief function for even. error bounds the absolute error of psi.";
const SHARED = ["psi", "dr_psi", "dt_psi"];
const METRIC = { odd: Object.keys(RW_FACTORS.odd), even: Object.keys(RW_FACTORS.even) };
/** Three amplitudes fit a terminal. */
const SHOWN = { odd: ["psi", "h_t", "h_r"], even: ["psi", "K", "h_tt"] };
/** The amplitudes of the other parity vanish, and have no error. */
const ABSENT = Object.fromEntries([...METRIC.odd, ...METRIC.even].map((name) => [name, () => 0]));
const DERIVATIVES = { odd: derivativeFactors(RW_FACTORS.odd), even: derivativeFactors(RW_FACTORS.even) };
const DERIVATIVE_NAMES = Object.keys({ ...DERIVATIVES.odd, ...DERIVATIVES.even });

/** The columns that end a row of CSV, in a job of both parities. */
function bothParities({ errors }: FieldFlags): Slot[] {
  const values = [...SHARED, ...METRIC.odd, ...METRIC.even, ...DERIVATIVE_NAMES];
  return [
    ...values.map((name): Slot => ({ name, kind: "complex" })),
    ...(errors ? DERIVATIVE_NAMES.map((name): Slot => ({ name: `${name}_error`, kind: "real" })) : []),
  ];
}

/**
 * Puts the metric's derivatives last, since programs rely on the places of the other columns. One that overflows, as
 * `dr_h_rr` does below an r* of about -470, is left out with its error, and does not cost the rest of the mode.
 */
function arranged(section: Section): Section {
  const subject = ({ name }: Column): string => name.replace(/_error$/, "");
  const fits = ({ data }: Column): boolean =>
    ("re" in data ? [data.re, data.im] : [data]).every((values) => values.every(Number.isFinite));
  const derivatives = section.columns.filter((column) => DERIVATIVE_NAMES.includes(subject(column)));
  const lost = derivatives.filter((column) => !fits(column)).map(subject);
  const others = section.columns.filter((column) => !derivatives.includes(column));
  return { ...section, columns: [...others, ...derivatives.filter((column) => !lost.includes(subject(column)))] };
}

const MODE = modeTask<FieldFlags>("rw", ({ orbit, flags: { errors, lMax } }, options, grid) => {
  const mode = rwMode(orbit, options);
  const names = [...mode.names, ...mode.derivativeNames];
  const section = modeSection<string>(mode, { ...mode, names }, grid, { parity: mode.parity });
  // In a job of both parities, all modes have the same columns of errors.
  const factors = { ...(lMax && ABSENT), ...RW_FACTORS[mode.parity], ...DERIVATIVES[mode.parity] };
  return arranged(errors ? withAmplitudeErrors(orbit, section, factors) : section);
});

/** The master function and Regge-Wheeler gauge amplitudes of each mode on a grid. */
export const rw: Command<FieldFlags> = {
  name: "rw",
  summary: "master function and metric in Regge-Wheeler gauge",
  description:
    "The master function psi and the metric amplitudes in Regge-Wheeler gauge, with their t and r derivatives: h_t " +
    "and h_r if l + m is odd, and K, h_tt, h_tr and h_rr if it is even. The error estimate is that of psi.",
  examples: [
    "-p 10 -e 0.5 -l 2 -m 2",
    "-p 10 -e 0.5 -l 2 -m 1 -t 50 --r-star -100:300:801 --format csv",
    "-p 10 -e 0.2 --l-max 6 -t 0:300:31 --at-particle --format json",
  ],
  flags: fieldFlags(),
  tasks: [MODE],
  outline: (flags) => ({ ...modeOutline(flags, CONVENTIONS), varying: flags.lMax ? bothParities(flags) : [] }),
  work: (job, means) => solveModes(MODE, readModes(job.flags, "both"), job, means),
  table(section, job) {
    const parity = section.details.parity === "odd" ? "odd" : "even";
    return modeTable(withAmplitudeErrors(job.orbit, section, RW_FACTORS[parity]), job, SHOWN[parity]);
  },
  plots: () => import("./plot.ts"),
};
