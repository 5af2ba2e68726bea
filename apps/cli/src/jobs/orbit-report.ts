import type { BoundOrbit } from "@emri/geodesic";
import { orbitConstants } from "../output/orbit-constants.ts";
import { orbitTable } from "../output/orbit-table.ts";
import type { Report, Section } from "../report.ts";

const NAMES = ["t", "r", "phi", "tau", "chi", "drdt", "dphidt", "ut", "ur", "uphi"] as const;

function trajectory(orbit: BoundOrbit, times: Float64Array): Section {
  const columns = NAMES.map((name) => ({ name, kind: "real" as const, data: new Float64Array(times.length) }));
  times.forEach((t, i) => {
    const { r, phi, tau, chi, drdt, dphidt, fourVelocity: u } = orbit.at(t);
    const state = { t, r, phi, tau, chi, drdt, dphidt, ut: u.t, ur: u.r, uphi: u.phi };
    for (const { name, data } of columns) data[i] = state[name];
  });
  return {
    keys: orbitConstants(orbit),
    details: {},
    count: times.length,
    columns,
    converged: true,
    warning: undefined,
  };
}

/** An orbit's constants, and its state at each time. */
export function orbitReport(orbit: BoundOrbit, times: Float64Array): Report {
  const tasks = [{ keys: {}, compute: () => trajectory(orbit, times) }];
  return { command: "orbit", orbit, settings: {}, tasks, tabulate: (section) => orbitTable(orbit, section) };
}
