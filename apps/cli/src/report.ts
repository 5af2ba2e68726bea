import type { BoundOrbit } from "@emri/geodesic";
import type { ComplexArray, Fluxes, Grid } from "@emri/rwz-ehs";
import type { Format, FormatName } from "./output/format.ts";
import type { Progress } from "./output/progress.ts";

/** One quantity at every point. A `whole` column holds integers, and a `coded` one indices into its `labels`. */
export type Column = { readonly name: string } & (
  | { readonly kind: "real"; readonly data: Float64Array; readonly whole?: boolean }
  | { readonly kind: "complex"; readonly data: ComplexArray }
  | { readonly kind: "coded"; readonly data: Uint8Array; readonly labels: readonly (string | boolean)[] }
);

/** Named values that are not arrays. */
export type Scalars = { readonly [name: string]: number | string | boolean };

/** One part of a result, such as a mode. It is plain data, which can be stored or sent between threads. */
export interface Section {
  /** What tells it from the other sections, such as l and m. */
  readonly keys: Scalars;
  /** How it was computed. */
  readonly details: Scalars;
  /** What JSON gives in place of the points, for a result that is nested. */
  readonly document?: object;
  /** The fluxes with all their harmonics, if a plot needs them. */
  readonly spectrum?: Fluxes;
  /** The number of points. */
  readonly count: number;
  /** The values at the points. */
  readonly columns: readonly Column[];
  /** Whether it meets the tolerance. */
  readonly converged: boolean;
  /** If it does not: by how much, and why. */
  readonly warning: string | undefined;
}

/** Tells the user that `done` of `total` steps are finished. */
export type ShowProgress = (done: number, total: number, label: string) => void;

/** A section that is yet to be computed. */
export interface Task {
  /** The keys of the section. */
  readonly keys: Scalars;
  /** Computes it. A long computation can `show` steps of its own. */
  compute(show: ShowProgress): Section | Promise<Section>;
}

/** Computes tasks in order, each when its section is asked for. */
export type Compute = (tasks: readonly Task[]) => AsyncIterable<Section>;

/** What a command gives, in a form that every output format takes. Sections are computed as they are written. */
export interface Report {
  /** The name of the command. */
  readonly command: string;
  /** The orbit. */
  readonly orbit: BoundOrbit;
  /** The choices that hold for all sections. */
  readonly settings: Scalars;
  /** What the list of sections is called. Without it they are pieces of one list of points, with the same details. */
  readonly listName?: string;
  /** If the sections differ in their complex columns: the names of all that occur, in order. */
  readonly complexNames?: readonly string[];
  /** The sections. */
  readonly tasks: readonly Task[];
  /** The same modes on another grid, for a plot that needs more radii than a table can hold. */
  tasksOn?(grid: Grid): readonly Task[];
  /** Lays a section out for a terminal, as lines. */
  tabulate(section: Section, index: number): Iterable<string>;
}

/** The results for many orbits, as one. It computes its own sections, and has its own form of each format. */
export interface Series {
  /** The name of the command. */
  readonly command: string;
  /** The files that it reads, with `-` for standard input. No output may replace them. */
  readonly reads: readonly string[];
  /** Turns its sections into text. JSON includes what a file says `about` itself. */
  format(name: FormatName, about?: Scalars): Format;
  /** The sections, each computed when it is asked for. There may be none. */
  sections(progress: Progress): AsyncIterable<Section>;
}

/** Scalars as text: `l = 2, m = 1`. */
export function describe(scalars: Scalars): string {
  return Object.entries(scalars)
    .map(([name, value]) => `${name} = ${value}`)
    .join(", ");
}

/** The numbers that are integers by their nature. Any other is a double, even where its value is whole. */
export const WHOLE: readonly string[] = ["schema", "line", "l", "m", "n", "lMax", "nMin", "nMax"];

/** A section's warning, led by its keys. */
export function warningOf({ keys, warning }: Section): string | undefined {
  return warning && [describe(keys), warning].filter(Boolean).join(": ");
}

/** The column of a section that has this name and kind. */
export function findColumn<Kind extends Column["kind"]>(
  { columns }: Section,
  name: string,
  kind: Kind,
): Extract<Column, { kind: Kind }> {
  const column = columns.find(
    (each): each is Extract<Column, { kind: Kind }> => each.name === name && each.kind === kind,
  );
  if (!column) throw new Error(`the result has no ${kind} column ${name}`);
  return column;
}
