import { selfForcePlan } from "@emri/self-force/internal";
import { timeFlags } from "../../args/grid-flags.ts";
import type { Command } from "../../command.ts";
import { FORCE_MODE, modeSumFlags, modeSumSeconds, solveModeSum } from "../../mode-sum.ts";
import { BYTES_PER_POINT, DEFAULT_STEPS, type ForceFlags, forceSection } from "./section.ts";
import { forceTable } from "./table.ts";

/** The gravitational self-force round an orbit. */
export const selfForce: Command<ForceFlags> = {
  name: "self-force",
  summary: "the gravitational self-force round the orbit, in Lorenz gauge",
  description:
    "The first-order gravitational self-force in Lorenz gauge, with the index up and per unit μ²: whole, and in its " +
    "conservative and dissipative parts. JSON and HDF5 add its Fourier series in χ and its multipoles.",
  examples: ["-p 10 --tol 1e-10", "-p 7 -e 0.2 --plot force.png", "-p 10 -e 0.3 --chi 0:6.2832:101 --out force.h5"],
  flags: [
    ...timeFlags(`a radial period from t = 0 in ${DEFAULT_STEPS} steps; one point on a circle`),
    ...modeSumFlags("the peak of |F^r|", 1e-6),
  ],
  tasks: [FORCE_MODE],
  outline: () => ({
    conventions:
      "force, conservative and dissipative are mu Du^a/dtau in Lorenz gauge, with the index up, per unit mu^2. h_uu " +
      "is the regular perturbation contracted twice with the four-velocity, per unit mu. Far out h_tt tends to " +
      "-2 alpha mu. error bounds the absolute error of F^t, F^r and r F^phi in each part, and of h_uu/r. The tolerance " +
      "is relative to peak, the largest |F^r|. average holds the mean rates in t of the particle's energy and angular " +
      "momentum, per unit mu^2, and averageError their absolute errors. Each quantity is the sum over the rows of " +
      "fourier of cos cos(n chi) + sin sin(n chi). multipoles are tensor-harmonic modes at periapsis, summed over m.",
    withWarning: true,
  }),
  async *work({ orbit, flags, plotted }, means) {
    const force = await solveModeSum(selfForcePlan(orbit, { tolerance: flags.tol, lMax: flags.lMax }), means);
    yield { ...forceSection(orbit, force, flags), ...(plotted && { forPlot: force }) };
  },
  table: forceTable,
  plots: () => import("./plot.ts"),
  sweep: (flags) => ({
    order: ["tol", "lMax", "chi", "t"],
    cost: (orbit) => ({
      seconds: modeSumSeconds(orbit, flags, "force"),
      bytes: BYTES_PER_POINT * ((flags.chi ?? flags.t)?.length ?? DEFAULT_STEPS),
    }),
  }),
};
