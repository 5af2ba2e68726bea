import { modeSettings } from "@emri/cascade/internal";
import type { BoundOrbit } from "@emri/geodesic";
import { InputError } from "@emri/math";
import { type Fluxes, type ModeFluxOptions, modeFlux } from "@emri/rwz-ehs";
import { fluxPlan } from "@emri/rwz-ehs/internal";
import { choiceFlag, group } from "../../args/flag.ts";
import { errorsFlag, ONE_MODE_FLAGS, OUTPUT, readOneMode } from "../../args/shared-flags.ts";
import type { Command } from "../../command.ts";
import { shellSeconds } from "../../cost.ts";
import { radiationFlags, SHELL, solveShells } from "../../radiation.ts";
import { type FluxFlags, fluxSection, fluxTables } from "./section.ts";
import { FLUX_HEADINGS, fluxTable, totalsTable } from "./table.ts";

const FLUXES = Object.keys(FLUX_HEADINGS);
const DRIFT = ["dpdt", "dedt", "dpdt_error", "dedt_error"];
/** About where a flux ends at the default tolerance. */
const USUAL_L_MAX = 25;

/** One mode, as a sum that holds nothing else. */
function oneMode(orbit: BoundOrbit, options: ModeFluxOptions): Fluxes {
  const { tolerance, converged, warning, ...mode } = modeFlux(orbit, options);
  const { l: lMax, energy, angularMomentum, error } = mode;
  return { lMax, energy, angularMomentum, error, tolerance, converged, warning, evolution: undefined, modes: [mode] };
}

/** The fluxes of an orbit, or of one of its modes. */
export const flux: Command<FluxFlags> = {
  name: "flux",
  summary: "energy and angular momentum fluxes, dp/dt and de/dt",
  description:
    "The energy and angular momentum carried to infinity and into the horizon, averaged over time and per unit " +
    "(μ/M)², and the drift of p and e that they cause, per unit μ/M.",
  examples: [
    "-p 10 -e 0.5",
    "-p 10 -e 0.5 --tol 1e-12 --format json",
    "-p 10 -e 0.5 -l 7 -m 0",
    "-p 8.75455 -e 0.764124 --l-max 5 --by harmonic --format csv",
  ],
  flags: [
    ...group("One mode with its mirror image -m, in place of the sum:", ...ONE_MODE_FLAGS),
    ...radiationFlags("each of the four fluxes"),
    ...group(
      OUTPUT,
      choiceFlag(
        "--by <ROW>",
        ["total", "mode", "harmonic"],
        "total (default), mode or harmonic: what a row holds; JSON always has the totals and the modes",
      ),
      errorsFlag("the absolute errors of modes and harmonics to CSV"),
    ),
  ],
  tasks: [SHELL],
  outline: () => ({
    conventions:
      "Fluxes are averages over time: of energy per unit (mu/M)^2, and of angular momentum per unit mu^2/M. dpdt and dedt " +
      "are per unit mu/M. Each mode (m >= 0) and harmonic includes its mirror image (l, -m, -n), and omega = m omegaPhi + " +
      "n omegaR. error is relative to the total fluxes, and is the largest of the four. A name that ends in " +
      "_error, such as energy_infinity_error, holds the absolute error of that quantity.",
    tables: fluxTables,
  }),
  async *work({ orbit, flags, plotted }, means) {
    const { by, lMax, tol: tolerance } = flags;
    const mode = readOneMode(flags);
    if (mode?.m === 0 && orbit.e === 0 && (by === "harmonic" || plotted)) {
      throw new InputError("m = 0 does not radiate on a circular orbit, so it has no harmonics to list or to plot");
    }
    const result = mode
      ? oneMode(orbit, { ...mode, tolerance })
      : await solveShells(fluxPlan(orbit, { lMax, tolerance }), means);
    yield { ...fluxSection(orbit, result, flags), ...(plotted && { forPlot: result }) };
  },
  table: fluxTable,
  plots: () => import("./plot.ts"),
  sweep(flags) {
    const { by, l, lMax = USUAL_L_MAX } = flags;
    const onlyTotals = by === "total" && l === undefined;
    return {
      order: ["tol", "lMax", "by"],
      check: () => void modeSettings(readOneMode(flags) ?? { l: 2, m: 2 }),
      cost: (orbit) => ({ seconds: l ? shellSeconds(orbit, l, "flux") : lMax * shellSeconds(orbit, lMax / 2, "flux") }),
      // An unstable orbit has no drift, and a harmonic from the store of an earlier version no error.
      columns: onlyTotals ? DRIFT : ["error"],
      totals: ["lMax", ...FLUXES, ...FLUXES.map((name) => `${name}_error`), "error", ...DRIFT],
      overview: onlyTotals ? totalsTable : undefined,
    };
  },
};
