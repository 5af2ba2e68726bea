import type { Command, Job } from "../command.ts";
import { orbitConstants } from "../orbit.ts";
import type { Column, Scalars, Section } from "../section.ts";
import { VERSION } from "../version.ts";
import { exact } from "./numbers.ts";
import type { Format } from "./sink.ts";

/** Rises when a key is removed or changes its meaning. */
export const SCHEMA = 1;

/** The members of an object, each on its own line and followed by a comma. */
export function members(object: object, indent: string): string {
  return Object.entries(object)
    .map(([name, value]) => `${indent}"${name}": ${JSON.stringify(value)},\n`)
    .join("");
}

function cell(column: Column, i: number): string {
  if (column.kind === "complex") return `[${exact(column.data.re[i])},${exact(column.data.im[i])}]`;
  return column.kind === "real" ? exact(column.data[i]) : JSON.stringify(column.labels[column.data[i]]);
}

/** Scalars with `force: { t }` for `force.t`. */
export function nest(scalars: Scalars): object {
  const nested: Record<string, unknown> = {};
  for (const [name, value] of Object.entries(scalars)) {
    const [outer, inner] = name.split(".");
    nested[outer] = inner ? { ...(nested[outer] as object), [inner]: value } : value;
  }
  return nested;
}

/** The points of a section, which `continues` a list or starts one. Neighbours such as `force.t` share an object. */
function* points({ count, columns }: Section, indent: string, continues: boolean): Generator<string> {
  const paths = columns.map(({ name }) => name.split("."));
  const frames = paths.map(([outer, inner], k) => {
    if (!inner) return [`"${outer}":`, ""];
    return [`${paths[k - 1]?.[0] === outer ? "" : `"${outer}":{`}"${inner}":`, paths[k + 1]?.[0] === outer ? "" : "}"];
  });
  for (let i = 0; i < count; i++) {
    const cells = columns.map((column, k) => frames[k][0] + cell(column, i) + frames[k][1]);
    yield `${continues || i > 0 ? "," : ""}\n${indent}  {${cells.join(",")}}`;
  }
}

/** The members of an object, with each entry of a list on its own line. The last has no comma. */
function* withLists(object: object, indent: string): Generator<string> {
  for (const [index, [name, value]] of Object.entries(object).entries()) {
    yield `${index > 0 ? ",\n" : ""}${indent}"${name}": ${Array.isArray(value) ? "[" : JSON.stringify(value)}`;
    if (!Array.isArray(value)) continue;
    for (const [i, entry] of value.entries()) yield `${i > 0 ? "," : ""}\n${indent}  ${JSON.stringify(entry)}`;
    yield `\n${indent}]`;
  }
}

/**
 * JSON with one point on each line. A complex number is `[re, im]`, and numbers keep all their digits. A file adds what
 * it says `about` itself.
 */
export function jsonFormat(command: Command, { orbit, flags }: Job, about?: Scalars): Required<Format> {
  const { settings, list, withWarning, points: pointsName = "points" } = command.outline(flags);
  const head = {
    schema: SCHEMA,
    version: VERSION,
    command: command.name,
    ...about,
    orbit: orbitConstants(orbit),
    ...settings,
  };
  let inList = list !== undefined;
  function* start(values: object, indent: string): Generator<string> {
    yield* withLists(values, indent);
    yield `${Object.keys(values).length > 0 ? ",\n" : ""}${indent}"${pointsName}": [`;
  }
  return {
    head: `{\n${members(head, "  ")}${list ? `  "${list}": [` : ""}`,
    *section(section, index) {
      const { keys, details, document, tables, converged, warning = null } = section;
      if (document) return yield* withLists(document, "  ");
      if (!list) {
        inList = true;
        if (index === 0) yield* start({ ...nest(details), ...(withWarning && { warning }), ...tables }, "  ");
        return yield* points(section, "  ", index > 0);
      }
      const { first = true, last = true } = section.piece ?? {};
      if (first) {
        yield `${index > 0 ? "," : ""}\n    {\n`;
        yield* start({ ...keys, ...nest(details), converged, warning, ...tables }, "      ");
      }
      yield* points(section, "      ", !first);
      if (last) yield "\n      ]\n    }";
    },
    close: (converged) => `${inList ? "\n  ]" : ""},\n  "converged": ${converged}\n}\n`,
  };
}
