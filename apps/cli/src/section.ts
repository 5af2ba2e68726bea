import type { ComplexArray } from "@emri/rwz-ehs";
import { brief } from "./output/numbers.ts";

/** One quantity at every point. A `whole` column holds integers, and a `coded` one indices into its `labels`. */
export type Column = { readonly name: string } & (
  | { readonly kind: "real"; readonly data: Float64Array; readonly whole?: boolean }
  | { readonly kind: "complex"; readonly data: ComplexArray }
  | { readonly kind: "coded"; readonly data: Uint8Array; readonly labels: readonly (string | boolean)[] }
);

/** The name and kind of a column. A name such as `force.t` is nested in JSON, and is `force_t` elsewhere. */
export type Slot = Pick<Column, "name" | "kind">;

/** Named values that are not arrays. */
export type Scalars = { readonly [name: string]: number | string | boolean };

/** A row of a table, as JSON has it. A pair is a complex number. */
export type Row = { readonly [name: string]: number | boolean | readonly [number, number] | Row };

/** Tables by name. */
export type Tables = Readonly<Record<string, readonly Row[]>>;

/** One part of a result, such as a mode. It is plain data, which can be stored or sent between threads. */
export interface Section {
  /** What tells it from the other sections, such as l and m. */
  readonly keys: Scalars;
  /** How it was computed, and the results that belong to no point. */
  readonly details: Scalars;
  /** For a result without points: what JSON gives. The columns then serve only CSV and the terminal. */
  readonly document?: object;
  /** Tables besides the points, which JSON gives as lists and HDF5 as groups. */
  readonly tables?: Tables;
  /** What only the command's plot needs. */
  readonly forPlot?: unknown;

  /** If one entry of a list comes in pieces: whether this opens and closes it. All have the keys and verdict of the whole. */
  readonly piece?: { readonly first: boolean; readonly last: boolean };
  /** The number of points. */
  readonly count: number;
  /** The values at the points. */
  readonly columns: readonly Column[];
  /** Whether it meets the tolerance. */
  readonly converged: boolean;
  /** If it does not: by how much, and why. */
  readonly warning?: string | undefined;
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

/** A name as CSV and HDF5 have it. */
export function flatName(name: string): string {
  return name.replaceAll(".", "_");
}

/** The values in an object, with `force.t` for those in `force: { t }`. */
function flatten(object: object, prefix = ""): Scalars {
  const entries = Object.entries(object).flatMap(([name, value]) =>
    typeof value === "object" && !Array.isArray(value)
      ? Object.entries(flatten(value, `${prefix}${name}.`))
      : [[prefix + name, value]],
  );
  return Object.fromEntries(entries);
}

/** Rows as columns. The first row decides their names and kinds. */
export function columnsOf(nested: readonly Row[]): Column[] {
  const rows: Readonly<Record<string, unknown>>[] = nested.map((row) => flatten(row));
  return Object.entries(rows[0] ?? {}).map(([name, first]): Column => {
    const numbers = (pick: (value: never) => number) => Float64Array.from(rows, (row) => pick(row[name] as never));
    if (Array.isArray(first))
      return { name, kind: "complex", data: { re: numbers((z) => z[0]), im: numbers((z) => z[1]) } };
    if (typeof first === "boolean") return flagColumn(name, Uint8Array.from(numbers(Number)));
    return { name, kind: "real", whole: WHOLE.includes(name), data: numbers(Number) };
  });
}

/** A column of booleans, given as 0 and 1. */
export function flagColumn(name: string, data: Uint8Array): Column {
  return { name, kind: "coded", data, labels: [false, true] };
}

/** The section with these columns. Unless `about` says otherwise, it has converged if it has no warning. */
export function sectionOf(columns: readonly Column[], about: Partial<Section>): Section {
  const data = columns[0]?.data ?? [];
  const count = ("re" in data ? data.re : data).length;
  return { keys: {}, details: {}, count, columns, converged: !about.warning, ...about };
}

/** The section of a result that is nested, one level deep, as JSON is to show it. Without `points`, CSV has the `details`. */
export function toSection(
  result: Partial<Pick<Section, "keys" | "tables" | "forPlot" | "warning">> & { details?: Row; points?: Row[] },
): Section {
  const { details = {}, points, ...about } = result;
  const document = { ...details, warning: about.warning ?? null, ...about.tables };
  return sectionOf(columnsOf(points ?? [details]), {
    ...about,
    details: flatten(details),
    ...(!points && { document }),
  });
}

/** How the libraries end the warning of a missed tolerance. */
const ADVICE = /; (?:a tolerance of (\S+) would be met|no tolerance up to \S+ is sure to be met)$/;

/** The tolerance that a warning says would be met: Infinity if it names none, and 0 if there is no warning. */
export function advisedTolerance(warning: string | undefined): number {
  return warning === undefined ? 0 : Number(ADVICE.exec(warning)?.[1] ?? Infinity);
}

/** A warning with other `advice` in place of its own. */
export function withAdvice(warning: string, advice: string): string {
  return `${warning.replace(ADVICE, "")}; ${advice}`;
}

/** One line for the warnings of several results, with the tolerance that they would all meet. */
export function jointAdvice(count: number, tolerance: number): string {
  const advice = Number.isFinite(tolerance)
    ? `all would meet --tol ${brief(tolerance)}`
    : "no --tol is sure to serve them all";
  return `${count} results miss the tolerance; ${advice}`;
}
