import type { BoundOrbit } from "@emri/geodesic";
import type { Flag } from "./args/flag.ts";
import type { GridFlags } from "./args/grid-flags.ts";
import type { Elements } from "./orbit.ts";
import type { Format } from "./output/sink.ts";
import type { Chart } from "./plot/chart.ts";
import type { Scalars, Section, Slot, Tables } from "./section.ts";
import type { Task } from "./threads/task.ts";
import type { Means } from "./work.ts";

/** A command's work for one orbit. */
export interface Job<Flags = object> {
  readonly orbit: BoundOrbit;
  /** The command's own flags, with their defaults. They are plain data. */
  readonly flags: Flags;
  /** Whether its sections go to a plot of this orbit. */
  readonly plotted?: boolean;
}

/** What the formats must know of a result, besides its sections. */
export interface Outline {
  /** What a reader of a file must know to use its numbers. In ASCII, which every reader takes whatever its locale. */
  readonly conventions: string;
  /** The choices that hold for all sections. */
  readonly settings?: Scalars;
  /** What the list of sections is called. Without it they are pieces of one list of points, with the same details. */
  readonly list?: string;
  /** What JSON calls the points, if not `points`. */
  readonly points?: string;
  /** Whether JSON gives the `warning` beside the points, which are then all in one section. */
  readonly withWarning?: boolean;
  /** If the sections differ in their columns: those that end a row of CSV, where a section may leave them empty. */
  readonly varying?: readonly Slot[];
  /** The flags of the grid, if the points of a listed section are a mode's times by radii. */
  readonly grid?: GridFlags;
  /** The tables of a section, if it does not hold them as `tables`. */
  tables?(section: Section): Tables;
}

/** How a command runs for each orbit in a table. */
export interface SweepRules {
  /** A guess at the time that an orbit takes, and the size of its result if that can be large. */
  cost(orbit: Elements): { seconds: number; bytes?: number };
  /** Refuses flags that would fail for every orbit. */
  check?(): void;
  /** The flags that lead a store's settings. Their order decides its digest, so it must not change after a release. */
  readonly order?: readonly string[];
  /** The defaults of flags that a job gained after a release. Settings leave these values out, so older stores still match. */
  readonly implied?: Scalars;
  /** Real columns that CSV has even if the first orbit lacks them. */
  readonly columns?: readonly string[];
  /** For a result without points: the details that HDF5 gives along `line`, in place of a group for each orbit. */
  readonly totals?: readonly string[];
  /** If an orbit takes one row, which says all: one table of them, in place of the command's own for each. */
  readonly overview?: (() => Format) | undefined;
}

/** What a command's `plot.ts` exports. */
export interface Plots<Flags> {
  chart(job: Job<Flags>): Chart;
  sweepChart?(flags: Flags): Chart;
}

/** All that is particular to a command. The orbit's flags, formats, files, threads and sweeps follow from it. */
export interface Command<Flags = object> {
  readonly name: string;
  /** Its line in the list of commands, and the paragraph and examples of its own help. */
  readonly summary: string;
  readonly description: string;
  readonly examples: readonly string[];
  readonly flags: readonly Flag[];
  /** The tasks that its work gives to threads. */
  readonly tasks?: readonly Task<never, unknown>[];
  /** It is called before any work, and may refuse the flags. */
  outline(flags: Flags): Outline;
  /** The sections. Each is written before the next is asked for. */
  work(job: Job<Flags>, means: Means): Iterable<Section> | AsyncIterable<Section>;
  /** Lays a section out for a terminal, as lines. The default shows its keys and its columns. */
  table?(section: Section, job: Job<Flags>, index: number): Iterable<string>;
  /** Gives the command `--plot`. It must be `() => import("./plot.ts")`, which the build makes a bundle apart. */
  plots?(): Promise<Plots<Flags>>;
  /** Makes the command a job of `emri sweep`. */
  sweep?(flags: Flags): SweepRules;
}
