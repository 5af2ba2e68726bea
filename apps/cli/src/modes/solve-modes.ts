import { modeSettings, requireFeasible } from "@emri/cascade/internal";
import type { Field, Grid, ModeInfo, ModeOptions } from "@emri/rwz-ehs";
import { type Flag, group } from "../args/flag.ts";
import { GRID_FLAGS, type GridFlags, readGrid } from "../args/grid-flags.ts";
import { errorsFlag, MODE_FLAGS, type ModeFlags, OUTPUT } from "../args/shared-flags.ts";
import type { Job, Outline } from "../command.ts";
import { modeBytes, modeSeconds } from "../cost.ts";
import { type Elements, elementsOf, sharedOrbit } from "../orbit.ts";
import { advisedTolerance, type Column, flagColumn, type Scalars, type Section, sectionOf } from "../section.ts";
import type { Task } from "../threads/task.ts";
import { type Means, solveSections } from "../work.ts";

/** The flags of a command that gives modes on a grid. */
export interface FieldFlags extends ModeFlags, GridFlags {
  readonly errors?: true;
}

const CONVENTIONS =
  "Amplitudes are per unit mu/M, in the harmonics of Martel and Poisson. Y_lm has unit norm and the Condon-Shortley " +
  "phase, and A(l, -m) = (-1)^m conj A(l, m). f = 1 - 2/r, rStar = r + 2 ln(r/2 - 1) and lambda = (l-1)(l+2). dr_ and " +
  "dt_ mark partial derivatives. The inner side has r below the particle's. The tolerance is relative to a mode's scale. " +
  "A column or dataset such as h_t_error bounds the absolute error of that amplitude.";

/** The {@link FieldFlags}, and a command's `own`, which take the place of any of the same name. */
export function fieldFlags(...own: readonly Flag[]): Flag[] {
  const errors = errorsFlag("the error of each metric amplitude to JSON, CSV and HDF5");
  const all = [...MODE_FLAGS, ...GRID_FLAGS, ...own, ...group(OUTPUT, errors)];
  return [...new Map(all.map((each) => [each.key, each])).values()];
}

/** The outline of modes on a `grid`, with the conventions of their gauge. */
export function modeOutline(grid: GridFlags, conventions: string): Outline {
  return { conventions: `${CONVENTIONS} ${conventions}`, list: "modes", grid };
}

/** Samples any field of a solved mode. The section has converged only if the mode and every point have. */
export function modeSection<Name extends string>(
  mode: ModeInfo,
  field: Pick<Field<Name>, "names" | "sample">,
  grid: Grid,
  details: Scalars,
): Section {
  const { l, m, nMin, nMax, tolerance, scale, windowed } = mode;
  const samples = field.sample(grid);
  const { error, allowed } = samples;
  const met = new Uint8Array(error.length).map((_, i) => Number(error[i] <= (allowed?.[i] ?? tolerance * scale)));
  const columns: Column[] = [
    { name: "t", kind: "real", data: samples.t },
    { name: "r", kind: "real", data: samples.r },
    { name: "rStar", kind: "real", data: samples.rStar },
    { name: "side", kind: "coded", data: samples.outer, labels: ["inner", "outer"] },
    flagColumn("particle", samples.particle),
    { name: "error", kind: "real", data: error },
    flagColumn("converged", met),
    ...field.names.map((name): Column => ({ name, kind: "complex", data: samples.values[name] })),
  ];
  return sectionOf(columns, {
    keys: { l, m },
    details: { ...details, nMin, nMax, tolerance, scale, windowed },
    converged: mode.converged && samples.converged,
    // A point that was asked for says more to the user than one of the solver's own, unless that one is worse.
    warning: advisedTolerance(samples.warning) >= advisedTolerance(mode.warning) ? samples.warning : mode.warning,
  });
}

/** The task that gives the section of one mode. */
export type ModeTask<Flags> = Task<{ orbit: Elements; flags: Flags; options: ModeOptions; grid: Grid }, Section>;

/** Makes a function that solves and samples a mode into a task. */
export function modeTask<Flags>(
  name: string,
  section: (job: Job<Flags>, options: ModeOptions, grid: Grid) => Section,
): ModeTask<Flags> {
  return {
    name,
    run: ({ orbit, flags, options, grid }) => section({ orbit: sharedOrbit(orbit), flags }, options, grid),
    seconds: ({ orbit, options, grid }) => modeSeconds(orbit, options, grid),
    bytes: ({ grid }) => modeBytes(grid),
  };
}

/** The section of each mode. A last mode past the limits is refused now, and not after all the lower ones. */
export function solveModes<Flags extends GridFlags>(
  task: ModeTask<Flags>,
  modes: readonly ModeOptions[],
  { orbit, flags }: Job<Flags>,
  means: Means,
  leastL = 2,
): AsyncIterable<Section> {
  const grid = readGrid(flags, orbit, modes.length);
  requireFeasible(orbit, modeSettings(modes[modes.length - 1], [], leastL));
  const inputs = modes.map((options) => ({ orbit: elementsOf(orbit), flags, options, grid }));
  return solveSections(task, inputs, means, ({ options: { l, m } }) => ({ l, m }));
}
