import type { Column, Report, Scalars, Section } from "../report.ts";
import { VERSION } from "../version.ts";
import { exact } from "./exact.ts";
import type { Format } from "./format.ts";
import { orbitConstants } from "./orbit-constants.ts";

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

/** The points of a section, which `continues` a list or starts one. */
function* points({ count, columns }: Section, indent: string, continues: boolean): Generator<string> {
  if (!continues) yield `${indent}"points": [`;
  for (let i = 0; i < count; i++) {
    const cells = columns.map((column) => `"${column.name}":${cell(column, i)}`);
    yield `${continues || i > 0 ? "," : ""}\n${indent}  {${cells.join(",")}}`;
  }
}

/** The members of a nested result, with each entry of a list on its own line. The last has no comma. */
function* nested(document: object): Generator<string> {
  for (const [index, [name, value]] of Object.entries(document).entries()) {
    yield `${index > 0 ? ",\n" : ""}  "${name}": ${Array.isArray(value) ? "[" : JSON.stringify(value)}`;
    if (!Array.isArray(value)) continue;
    for (const [i, entry] of value.entries()) yield `${i > 0 ? "," : ""}\n    ${JSON.stringify(entry)}`;
    yield "\n  ]";
  }
}

/**
 * JSON with one point on each line. A complex number is `[re, im]`, and numbers keep all their digits. A file adds what
 * it says `about` itself.
 */
export function jsonFormat({ command, orbit, settings, listName }: Report, about?: Scalars): Format {
  const head = { schema: SCHEMA, version: VERSION, command, ...about, orbit: orbitConstants(orbit), ...settings };
  let inList = listName !== undefined;
  return {
    open: () => `{\n${members(head, "  ")}${listName ? `  "${listName}": [` : ""}`,
    *section(section, index) {
      if (section.document) return yield* nested(section.document);
      if (!listName) {
        inList = true;
        if (index === 0) yield members(section.details, "  ");
        return yield* points(section, "  ", index > 0);
      }
      const { keys, details, converged, warning = null } = section;
      yield `${index > 0 ? "," : ""}\n    {\n${members({ ...keys, ...details, converged, warning }, "      ")}`;
      yield* points(section, "      ", false);
      yield "\n      ]\n    }";
    },
    close: (converged) => `${inList ? "\n  ]" : ""},\n  "converged": ${converged}\n}\n`,
  };
}
