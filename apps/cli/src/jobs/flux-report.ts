import type { BoundOrbit } from "@emri/geodesic";
import { InputError } from "@emri/math";
import { type Flux, type Fluxes, type ModeFluxOptions, modeFlux, type RadiationOptions } from "@emri/rwz-ehs";
import { fluxPlan } from "@emri/rwz-ehs/internal";
import type { ErrorsFlag } from "../args/errors-flag.ts";
import { fluxTable } from "../output/flux-table.ts";
import { type Column, type Report, type Section, WHOLE } from "../report.ts";
import type { Threads } from "../threads/threads.ts";
import { sharePlan } from "./share-plan.ts";

/** What `emri flux` computes for an orbit, as plain data. */
export interface FluxJob extends ErrorsFlag {
  readonly options: RadiationOptions;
  /** The one mode that is wanted, in place of the sum. */
  readonly mode?: { readonly l: number; readonly m: number } | undefined;
  /** What a row of a table holds. */
  readonly by: "total" | "mode" | "harmonic";
  /** Whether the section is to have its `spectrum`. */
  readonly spectrum?: boolean;
}

type Row = Readonly<Record<string, number>>;

function named({ energy, angularMomentum }: Flux, suffix = ""): Row {
  return {
    [`energy_infinity${suffix}`]: energy.infinity,
    [`energy_horizon${suffix}`]: energy.horizon,
    [`angularMomentum_infinity${suffix}`]: angularMomentum.infinity,
    [`angularMomentum_horizon${suffix}`]: angularMomentum.horizon,
  };
}

/** The absolute errors of four fluxes. A row from the store of an earlier version lacks them, and they are then NaN. */
function errorsOf({ absoluteError }: { readonly absoluteError?: Flux }): Row {
  const unknown = { infinity: NaN, horizon: NaN };
  return named(absoluteError ?? { energy: unknown, angularMomentum: unknown }, "_error");
}

/** The four fluxes and their absolute errors, under the names of their columns. */
export function fourFluxes(flux: Flux & { readonly absoluteError?: Flux }): Row {
  return { ...named(flux), ...errorsOf(flux) };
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
  return { lMax, ...named(result), error, ...rates };
}

function rows(orbit: BoundOrbit, result: Fluxes, { by, mode: only, errors }: FluxJob): Row[] {
  const extra = errors || only ? errorsOf : () => ({});
  if (by === "total" && !only) return [{ p: orbit.p, e: orbit.e, ...totals(result) }];
  return result.modes.flatMap(({ l, m, error, harmonics, ...mode }): Row[] =>
    by === "harmonic"
      ? harmonics.map(({ n, omega, ...harmonic }) => ({ l, m, n, omega, ...named(harmonic), ...extra(harmonic) }))
      : [{ l, m, ...named(mode), error, ...extra(mode) }],
  );
}

/** The fluxes of an orbit as a section: nested for JSON, and in rows for the other formats. */
function fluxSection(orbit: BoundOrbit, result: Fluxes, job: FluxJob): Section {
  const { lMax, tolerance, error, energy, angularMomentum, evolution = null, converged, warning } = result;
  const modes = job.by === "harmonic" ? result.modes : result.modes.map(({ harmonics: _, ...mode }) => mode);
  const table = rows(orbit, result, job);
  const columns = Object.keys(table[0]).map(
    (name): Column => ({
      name,
      kind: "real",
      whole: WHOLE.includes(name),
      data: Float64Array.from(table, (row) => row[name]),
    }),
  );
  const which = job.mode && { l: modes[0].l, m: modes[0].m };
  const errors = job.mode
    ? errorsOf(modes[0])
    : Object.fromEntries(Object.entries(named(result, "_error")).map(([name, flux]) => [name, error * flux]));
  return {
    keys: {},
    details: { ...which, tolerance, ...totals(result), ...errors },
    document: { ...which, lMax, tolerance, error, energy, angularMomentum, evolution, warning: warning ?? null, modes },
    count: table.length,
    columns,
    converged,
    warning,
  };
}

/** The absolute errors of a section's rows of modes or harmonics. */
function rowErrors({ document }: Section, by: FluxJob["by"]): Row[] {
  return (document as Fluxes).modes.flatMap((mode) =>
    by === "mode" ? [errorsOf(mode)] : mode.harmonics.map(errorsOf),
  );
}

/** One mode, as a sum that holds nothing else. */
function oneMode(orbit: BoundOrbit, options: ModeFluxOptions): Fluxes {
  const { tolerance, converged, warning, ...mode } = modeFlux(orbit, options);
  const { l: lMax, energy, angularMomentum, error } = mode;
  return { lMax, energy, angularMomentum, error, tolerance, converged, warning, evolution: undefined, modes: [mode] };
}

/** The fluxes of an orbit, or of one of its modes. */
export function fluxReport(orbit: BoundOrbit, job: FluxJob, threads: Threads): Report {
  const { options, mode, by, spectrum } = job;
  if (mode?.m === 0 && orbit.e === 0 && (by === "harmonic" || spectrum)) {
    throw new InputError("m = 0 does not radiate on a circular orbit, so it has no harmonics to list or to plot");
  }
  return {
    command: "flux",
    orbit,
    settings: {},
    tasks: [
      {
        keys: {},
        async compute(show) {
          const result = mode
            ? oneMode(orbit, { ...mode, tolerance: options.tolerance })
            : await sharePlan(fluxPlan(orbit, options), threads, show);
          return { ...fluxSection(orbit, result, job), ...(spectrum && { spectrum: result }) };
        },
      },
    ],
    tabulate: (section) => fluxTable(section, by === "total" ? undefined : rowErrors(section, by)),
  };
}
