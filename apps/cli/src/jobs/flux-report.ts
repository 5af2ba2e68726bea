import type { BoundOrbit } from "@emri/geodesic";
import type { Flux, Fluxes, RadiationOptions } from "@emri/rwz-ehs";
import { fluxPlan } from "@emri/rwz-ehs/internal";
import { fluxTable } from "../output/flux-table.ts";
import { type Column, type Report, type Section, WHOLE } from "../report.ts";
import type { Threads } from "../threads/threads.ts";
import { sharePlan } from "./share-plan.ts";

/** What `emri flux` computes for an orbit, as plain data. */
export interface FluxJob {
  readonly options: RadiationOptions;
  /** What a row of a table holds. */
  readonly by: "total" | "mode" | "harmonic";
  /** Whether the section is to have its `spectrum`. */
  readonly spectrum?: boolean;
}

type Row = Readonly<Record<string, number>>;

/** The four fluxes, under the names of their columns. */
export function fourFluxes({ energy, angularMomentum }: Flux): Row {
  return {
    energy_infinity: energy.infinity,
    energy_horizon: energy.horizon,
    angularMomentum_infinity: angularMomentum.infinity,
    angularMomentum_horizon: angularMomentum.horizon,
  };
}

/** The totals, under the names of their columns. */
function totals(result: Fluxes): Row {
  const { lMax, error, evolution: drift } = result;
  const rates = drift && {
    dpdt: drift.dpdt,
    dedt: drift.dedt,
    dpdt_error: drift.error.dpdt,
    dedt_error: drift.error.dedt,
  };
  return { lMax, ...fourFluxes(result), error, ...rates };
}

function rows(orbit: BoundOrbit, result: Fluxes, by: FluxJob["by"]): Row[] {
  if (by === "total") return [{ p: orbit.p, e: orbit.e, ...totals(result) }];
  return result.modes.flatMap(({ l, m, error, harmonics, ...mode }): Row[] =>
    by === "mode"
      ? [{ l, m, ...fourFluxes(mode), error }]
      : harmonics.map(({ n, omega, ...harmonic }) => ({ l, m, n, omega, ...fourFluxes(harmonic) })),
  );
}

/** The fluxes of an orbit as a section: nested for JSON, and in rows for the other formats. */
function fluxSection(orbit: BoundOrbit, result: Fluxes, by: FluxJob["by"]): Section {
  const { lMax, tolerance, error, energy, angularMomentum, evolution = null, converged, warning } = result;
  const modes = by === "harmonic" ? result.modes : result.modes.map(({ harmonics: _, ...mode }) => mode);
  const table = rows(orbit, result, by);
  const columns = Object.keys(table[0]).map(
    (name): Column => ({
      name,
      kind: "real",
      whole: WHOLE.includes(name),
      data: Float64Array.from(table, (row) => row[name]),
    }),
  );
  return {
    keys: {},
    details: { tolerance, ...totals(result) },
    document: { lMax, tolerance, error, energy, angularMomentum, evolution, warning: warning ?? null, modes },
    count: table.length,
    columns,
    converged,
    warning,
  };
}

/** The fluxes of an orbit. */
export function fluxReport(orbit: BoundOrbit, { options, by, spectrum }: FluxJob, threads: Threads): Report {
  return {
    command: "flux",
    orbit,
    settings: {},
    tasks: [
      {
        keys: {},
        async compute(show) {
          const result = await sharePlan(fluxPlan(orbit, options), threads, show);
          return { ...fluxSection(orbit, result, by), ...(spectrum && { spectrum: result }) };
        },
      },
    ],
    tabulate: (section) => fluxTable(section, by !== "total"),
  };
}
