import type { BoundOrbit } from "@emri/geodesic";
import type { GridFlags } from "../../args/grid-flags.ts";
import type { Report, Scalars, Series } from "../../report.ts";
import { commandLine } from "./command-line.ts";

/** The flags of any command that decide the shape or the meaning of its result. */
export interface ShapeFlags extends GridFlags {
  readonly job?: string;
  readonly basis?: string;
  readonly by?: string;
  readonly lMax?: number;
  readonly u?: Float64Array;
}

/** What a file or a plot is about. */
export interface Subject {
  /** The name of the command. */
  readonly command: string;
  /** The command whose sections these are: for a sweep, its job. */
  readonly job: string;
  /** The orbit, which a sweep lacks. */
  readonly orbit: BoundOrbit | undefined;
  /** The choices that hold for all sections. */
  readonly settings: Scalars;
  readonly flags: ShapeFlags;
  /** The command line that gives the result again. */
  readonly inputs: string;
}

/** The subject of a report that was asked for by the arguments `argv`, which gave the `flags`. */
export function subjectOf(report: Report | Series, flags: ShapeFlags, argv: readonly string[]): Subject {
  const shared = { command: report.command, flags, inputs: commandLine(argv) };
  if ("orbit" in report) return { ...shared, job: report.command, orbit: report.orbit, settings: report.settings };
  const { job = "flux", basis = "mp" } = flags;
  return { ...shared, job, orbit: undefined, settings: job === "lorenz" ? { basis } : {} };
}
