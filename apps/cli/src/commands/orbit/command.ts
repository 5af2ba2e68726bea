import type { BoundOrbit } from "@emri/geodesic";
import { type GridFlags, TIME_FLAGS } from "../../args/grid-flags.ts";
import type { Command } from "../../command.ts";
import { orbitConstants } from "../../orbit.ts";
import { type Section, sectionOf } from "../../section.ts";
import { orbitTable } from "./table.ts";

const NAMES = ["t", "r", "phi", "tau", "chi", "drdt", "dphidt", "ut", "ur", "uphi"] as const;

type Times = Pick<GridFlags, "t" | "chi">;

function trajectory(orbit: BoundOrbit, { t: times, chi: anomalies }: Times): Section {
  const columns = NAMES.map((name) => ({ name, kind: "real" as const, data: new Float64Array(times.length) }));
  times.forEach((t, i) => {
    const { r, phi, tau, chi, drdt, dphidt, fourVelocity: u } = anomalies ? orbit.atAnomaly(anomalies[i]) : orbit.at(t);
    const state = { t, r, phi, tau, chi, drdt, dphidt, ut: u.t, ur: u.r, uphi: u.phi };
    for (const { name, data } of columns) data[i] = state[name];
  });
  return sectionOf(columns, { keys: orbitConstants(orbit) });
}

/** An orbit's constants, and its state at each time. */
export const orbit: Command<Times> = {
  name: "orbit",
  summary: "constants, frequencies and trajectory of a bound orbit",
  description:
    "The constants, frequencies and trajectory of a bound equatorial orbit. By default t = φ = 0 at periapsis.",
  examples: ["-p 10 -e 0.5", "--r-min 5 --r-max 37 -t 0:780:14", "--energy 0.97 --angular-momentum 3.9 --format json"],
  flags: TIME_FLAGS,
  outline: () => ({
    conventions:
      "ut, ur and uphi are the contravariant four-velocity. There is no tolerance: all is computed to rounding.",
  }),
  work: ({ orbit, flags }) => [trajectory(orbit, flags)],
  table: (section, { orbit }) => orbitTable(orbit, section),
  plots: () => import("./plot.ts"),
};
