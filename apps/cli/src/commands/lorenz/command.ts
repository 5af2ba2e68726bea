import { directMode } from "@emri/direct";
import { requireDirect } from "@emri/direct/internal";
import { evenLorenzMode } from "@emri/gauge-even";
import { lorenzMode } from "@emri/gauge-odd";
import { requireAffordable } from "@emri/gauge-odd/internal";
import type { BoundOrbit } from "@emri/geodesic";
import { InputError } from "@emri/math";
import type { ModeOptions } from "@emri/rwz-ehs";
import { countPoints, readGrid } from "../../args/grid-flags.ts";
import type { Command } from "../../command.ts";
import { lorenzBytes, lorenzSeconds } from "../../cost.ts";
import { MAX_POINTS } from "../../limits.ts";
import { LORENZ_FACTORS, withAmplitudeErrors } from "../../modes/amplitude-errors.ts";
import { parityOf } from "../../modes/parity.ts";
import { type ModeTask, modeSection, modeTask, solveModes } from "../../modes/solve-modes.ts";
import { modeTable } from "../../modes/table.ts";
import { sharedOrbit } from "../../orbit.ts";
import { withAdvice } from "../../section.ts";
import { IMPLIED, LORENZ_FLAGS, type LorenzFlags, readLorenzModes } from "./flags.ts";
import { errorNote, lorenzOutline } from "./outline.ts";

const NEVER = "this method meets no tolerance on an eccentric orbit, so use pa or eps";
/** Any orbit serves to check the size of a grid. */
const SOME_ORBIT = { p: 10, e: 0 };

function solve(orbit: BoundOrbit, options: ModeOptions, method: LorenzFlags["method"]) {
  if (method === "direct") return directMode(orbit, options);
  if (parityOf(options.l, options.m) === "even") return evenLorenzMode(orbit, options);
  return lorenzMode(orbit, { ...options, method });
}

const MODE: ModeTask<LorenzFlags> = {
  ...modeTask<LorenzFlags>("lorenz", ({ orbit, flags: { method, basis, errors } }, options, grid) => {
    const mode = solve(orbit, options, method);
    const section = modeSection<string>(mode, basis === "bls" ? mode.bls : mode, grid, { method: mode.method });
    const warning =
      section.warning && method === "standard" && orbit.e > 0 ? withAdvice(section.warning, NEVER) : section.warning;
    const factors = errors ? LORENZ_FACTORS[parityOf(mode.l, mode.m)][basis] : {};
    return withAmplitudeErrors(orbit, { ...section, warning }, factors);
  }),
  seconds: ({ orbit, flags, options, grid }) => lorenzSeconds(orbit, options, grid, flags.method),
  bytes: ({ options, grid }) => lorenzBytes(options, grid),
};

/** The Lorenz-gauge amplitudes of each mode on a grid. */
export const lorenz: Command<LorenzFlags> = {
  name: "lorenz",
  summary: "modes of the metric perturbation in Lorenz gauge",
  description:
    "The amplitudes of the metric perturbation in Lorenz gauge, their t and r derivatives and the gauge generator, " +
    "with an error estimate at each point: h_t, h_r and h_2 if l + m is odd, and h_tt, h_tr, h_rr, j_t, j_r, K and G " +
    "if it is even.",
  examples: [
    "-p 10 -e 0.5 -l 2 -m 1",
    "-p 8.75455 -e 0.764124 -l 2 -m 1 -t 93.58 --r-star -100:300:801",
    "-p 10 -e 0.2 --l-max 6 -t 0:300:31 --at-particle --format csv",
    "-p 10 -e 0.2 --l-min 0 --l-max 2 --parity both --at-particle",
    "-p 10 -e 0 -l 2 -m 2 -r 5,20 --basis bls --format json",
  ],
  flags: LORENZ_FLAGS,
  tasks: [MODE],
  outline: lorenzOutline,
  work(job, means) {
    const { orbit, flags } = job;
    const modes = readLorenzModes(flags);
    if (flags.method === "direct") for (const mode of modes.toReversed()) requireDirect(orbit, mode);
    else if (flags.method !== "pa") requireAffordable(orbit, modes[modes.length - 1]);
    return solveModes(MODE, modes, job, means, 0);
  },
  table(section, job) {
    const [l, m] = [section.keys.l, section.keys.m].map(Number);
    const [parity, basis] = [parityOf(l, m), job.flags.basis];
    const factors = LORENZ_FACTORS[parity][basis];
    return modeTable(
      withAmplitudeErrors(job.orbit, section, factors),
      job,
      Object.keys(factors),
      errorNote(l, parity, basis),
    );
  },
  plots: () => import("./plot.ts"),
  sweep: (flags) => ({
    order: ["tol", "l", "m", "lMax", "nRange", "windows", "method", "basis", "t", "r", "rStar", "atParticle"],
    implied: IMPLIED,
    check() {
      const { length } = readLorenzModes(flags);
      const points = length * countPoints(readGrid(flags, sharedOrbit(SOME_ORBIT), length));
      if (points > MAX_POINTS) {
        throw new InputError(`each orbit has ${points} points over its modes, and a sweep's limit is ${MAX_POINTS}`);
      }
    },
    cost(orbit) {
      const modes = readLorenzModes(flags);
      const grid = readGrid(flags, sharedOrbit(orbit), modes.length);
      // Two neighbours stand for all, so that both parities count if both are there.
      const middle = modes.slice(modes.length >> 1).slice(0, 2);
      const total = (each: (mode: ModeOptions) => number): number =>
        (modes.length / middle.length) * middle.reduce((sum, mode) => sum + each(mode), 0);
      return {
        seconds: total((mode) => lorenzSeconds(orbit, mode, grid, flags.method)),
        bytes: total((mode) => lorenzBytes(mode, grid)),
      };
    },
  }),
};
