import { modeSettings } from "@emri/cascade/internal";
import { lorenzMode } from "@emri/gauge-odd";
import { requireAffordable } from "@emri/gauge-odd/internal";
import { InputError } from "@emri/math";
import { requireOddParity } from "@emri/rwz-ehs/internal";
import { choiceFlag, group } from "../../args/flag.ts";
import { countPoints, readGrid } from "../../args/grid-flags.ts";
import { OUTPUT, readModes, SOLVER } from "../../args/shared-flags.ts";
import type { Command } from "../../command.ts";
import { modeBytes, modeSeconds } from "../../cost.ts";
import { MAX_POINTS } from "../../limits.ts";
import { LORENZ_FACTORS, withAmplitudeErrors } from "../../modes/amplitude-errors.ts";
import {
  type FieldFlags,
  fieldFlags,
  modeOutline,
  modeSection,
  modeTask,
  solveModes,
} from "../../modes/solve-modes.ts";
import { modeTable } from "../../modes/table.ts";
import { sharedOrbit } from "../../orbit.ts";
import { withAdvice } from "../../section.ts";

interface LorenzFlags extends FieldFlags {
  readonly method: "pa" | "eps" | "standard";
  readonly basis: "mp" | "bls";
}

const METHOD = choiceFlag(
  "--method <METHOD>",
  ["pa", "eps", "standard"],
  "pa (partial annihilators, default), eps (extended particular solutions) or standard (plain Fourier series)",
);
const BASIS = choiceFlag(
  "--basis <BASIS>",
  ["mp", "bls"],
  "mp (Martel-Poisson h_t, h_r, h_2; default) or bls (Barack-Lousto-Sago h8, h9, h10)",
);
const CONVENTIONS =
  "Odd parity in Lorenz gauge; xi generates the transformation from Regge-Wheeler gauge, with h_2 = -2 xi. " +
  "error bounds the absolute error of h_t, f h_r and lambda h_2/(2r).";
const BLS = "With Lambda = l(l+1): h8 = -2 Lambda h_t, h9 = -2 Lambda f h_r and h10 = -lambda Lambda h_2/r.";
const NEVER = "this method meets no tolerance on an eccentric orbit, so use pa or eps";
/** Any orbit serves to check the size of a grid. */
const SOME_ORBIT = { p: 10, e: 0 };

const MODE = modeTask<LorenzFlags>("lorenz", ({ orbit, flags: { method, basis, errors } }, options, grid) => {
  const mode = lorenzMode(orbit, { ...options, method });
  const section = modeSection<string>(mode, basis === "bls" ? mode.bls : mode, grid, { method: mode.method });
  const warning =
    section.warning && method === "standard" && orbit.e > 0 ? withAdvice(section.warning, NEVER) : section.warning;
  return withAmplitudeErrors(orbit, { ...section, warning }, errors ? LORENZ_FACTORS[basis] : {});
});

/** The Lorenz-gauge amplitudes of each mode on a grid. */
export const lorenz: Command<LorenzFlags> = {
  name: "lorenz",
  summary: "odd-parity metric perturbation in Lorenz gauge",
  description:
    "The odd-parity (l + m odd, l ≥ 2) amplitudes of the metric perturbation in Lorenz gauge, their t and r " +
    "derivatives and the gauge generator xi, with an error estimate at each point.",
  examples: [
    "-p 10 -e 0.5 -l 2 -m 1",
    "-p 8.75455 -e 0.764124 -l 2 -m 1 -t 93.58 --r-star -100:300:801",
    "-p 10 -e 0.2 --l-max 6 -t 0:300:31 --at-particle --format csv",
    "-p 10 -e 0 -l 2 -m 1 -r 5,20 --basis bls --format json",
  ],
  flags: fieldFlags(...group(SOLVER, METHOD), ...group(OUTPUT, BASIS)),
  tasks: [MODE],
  outline: (flags) => ({
    ...modeOutline(flags, flags.basis === "bls" ? `${CONVENTIONS} ${BLS}` : CONVENTIONS),
    settings: { basis: flags.basis },
  }),
  work(job, means) {
    const modes = readModes(job.flags, "odd");
    const highest = modeSettings(modes[modes.length - 1]);
    requireOddParity(highest.l, highest.m);
    if (job.flags.method !== "pa") requireAffordable(job.orbit, highest);
    return solveModes(MODE, modes, job, means);
  },
  table(section, job) {
    const factors = LORENZ_FACTORS[job.flags.basis];
    return modeTable(withAmplitudeErrors(job.orbit, section, factors), job, Object.keys(factors));
  },
  plots: () => import("./plot.ts"),
  sweep: (flags) => ({
    order: ["tol", "l", "m", "lMax", "nRange", "windows", "method", "basis", "t", "r", "rStar", "atParticle"],
    check() {
      const modes = readModes(flags, "odd");
      const points = modes.length * countPoints(readGrid(flags, sharedOrbit(SOME_ORBIT), modes.length));
      for (const { l, m } of modes.map((mode) => modeSettings(mode))) requireOddParity(l, m);
      if (points > MAX_POINTS) {
        throw new InputError(`each orbit has ${points} points over its modes, and a sweep's limit is ${MAX_POINTS}`);
      }
    },
    cost(orbit) {
      const modes = readModes(flags, "odd");
      const [middle, grid] = [modes[modes.length >> 1], readGrid(flags, sharedOrbit(orbit), modes.length)];
      return { seconds: modes.length * modeSeconds(orbit, middle, grid), bytes: modes.length * modeBytes(grid) };
    },
  }),
};
