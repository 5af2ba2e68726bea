import type { Field, Grid, ModeInfo } from "@emri/rwz-ehs";
import type { Column, Scalars, Section } from "../report.ts";
import { advisedTolerance } from "./advice.ts";

/** Samples any field of a solved mode. The section has converged only if the mode and every point have. */
export function modeSection<Name extends string>(
  mode: ModeInfo,
  field: Pick<Field<Name>, "names" | "sample">,
  grid: Grid,
  details: Scalars,
): Section {
  const { l, m, nMin, nMax, tolerance, scale, windowed } = mode;
  const samples = field.sample(grid);
  const met = new Uint8Array(samples.error.length).map((_, i) => Number(samples.error[i] <= tolerance * scale));
  const columns: Column[] = [
    { name: "t", kind: "real", data: samples.t },
    { name: "r", kind: "real", data: samples.r },
    { name: "rStar", kind: "real", data: samples.rStar },
    { name: "side", kind: "coded", data: samples.outer, labels: ["inner", "outer"] },
    { name: "particle", kind: "coded", data: samples.particle, labels: [false, true] },
    { name: "error", kind: "real", data: samples.error },
    { name: "converged", kind: "coded", data: met, labels: [false, true] },
    ...field.names.map((name): Column => ({ name, kind: "complex", data: samples.values[name] })),
  ];
  return {
    keys: { l, m },
    details: { ...details, nMin, nMax, tolerance, scale, windowed },
    count: met.length,
    columns,
    converged: mode.converged && samples.converged,
    // A point that was asked for says more to the user than one of the solver's own, unless that one is worse.
    warning: advisedTolerance(samples.warning) >= advisedTolerance(mode.warning) ? samples.warning : mode.warning,
  };
}
