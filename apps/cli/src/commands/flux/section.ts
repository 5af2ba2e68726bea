import type { BoundOrbit } from "@emri/geodesic";
import type { Flux, Fluxes } from "@emri/rwz-ehs";
import type { SumFlags } from "../../args/shared-flags.ts";
import { columnsOf, type Section, sectionOf } from "../../section.ts";

/** The flags of `emri flux`. */
export interface FluxFlags extends SumFlags {
  /** What a row of a table holds. */
  readonly by: "total" | "mode" | "harmonic";
  readonly errors?: true;
}

type Numbers = Readonly<Record<string, number>>;

function named({ energy, angularMomentum }: Flux, suffix = ""): Numbers {
  return {
    [`energy_infinity${suffix}`]: energy.infinity,
    [`energy_horizon${suffix}`]: energy.horizon,
    [`angularMomentum_infinity${suffix}`]: angularMomentum.infinity,
    [`angularMomentum_horizon${suffix}`]: angularMomentum.horizon,
  };
}

/** The absolute errors of four fluxes. A row from the store of an earlier version lacks them, and they are then NaN. */
function errorsOf({ absoluteError }: { readonly absoluteError?: Flux }): Numbers {
  const unknown = { infinity: NaN, horizon: NaN };
  return named(absoluteError ?? { energy: unknown, angularMomentum: unknown }, "_error");
}

/** The totals, under the names of their columns. */
function totals(result: Fluxes): Numbers {
  const { lMax, error, evolution: drift } = result;
  const rates = drift && {
    dpdt: drift.dpdt,
    dedt: drift.dedt,
    dpdt_error: drift.error.dpdt,
    dedt_error: drift.error.dedt,
  };
  return { lMax, ...named(result), error, ...rates };
}

/** The rows of modes and of any harmonics, with their absolute errors. */
function parts(modes: Fluxes["modes"]): Record<"modes" | "harmonics", Numbers[]> {
  return {
    modes: modes.map(({ l, m, error, ...mode }) => ({ l, m, ...named(mode), ...errorsOf(mode), error })),
    harmonics: modes.flatMap(({ l, m, harmonics = [] }) =>
      harmonics.map(({ n, omega, ...harmonic }) => ({ l, m, n, omega, ...named(harmonic), ...errorsOf(harmonic) })),
    ),
  };
}

/** The modes and any harmonics of a section. */
export function fluxTables({ document }: Section): ReturnType<typeof parts> {
  return parts((document as Fluxes | undefined)?.modes ?? []);
}

/** The rows of CSV. A harmonic's `error` is like a mode's: the largest of its four, each as a part of the total flux. */
function rows(orbit: BoundOrbit, result: Fluxes, { by, l: only, errors }: FluxFlags): Numbers[] {
  if (by === "total" && !only) return [{ p: orbit.p, e: orbit.e, ...totals(result) }];
  const sums = Object.entries(named(result, "_error")).filter(([, sum]) => sum !== 0);
  return parts(result.modes)[by === "harmonic" ? "harmonics" : "modes"].map((row) => {
    const values = Object.fromEntries(Object.entries(row).filter(([name]) => !name.endsWith("error")));
    const error = row.error ?? Math.max(0, ...sums.map(([name, sum]) => row[name] / Math.abs(sum)));
    return { ...values, error, ...((errors || only) && row) };
  });
}

/** The fluxes of an orbit as a section: nested for JSON, and in rows for the other formats. */
export function fluxSection(orbit: BoundOrbit, result: Fluxes, flags: FluxFlags): Section {
  const { lMax, tolerance, error, energy, angularMomentum, evolution = null, converged, warning } = result;
  const modes = flags.by === "harmonic" ? result.modes : result.modes.map(({ harmonics: _, ...mode }) => mode);
  const which = flags.l && { l: modes[0].l, m: modes[0].m };
  const errors = which
    ? errorsOf(modes[0])
    : Object.fromEntries(Object.entries(named(result, "_error")).map(([name, flux]) => [name, error * flux]));
  return sectionOf(columnsOf(rows(orbit, result, flags)), {
    details: { ...which, tolerance, ...totals(result), ...errors },
    document: { ...which, lMax, tolerance, error, energy, angularMomentum, evolution, warning: warning ?? null, modes },
    converged,
    warning,
  });
}
