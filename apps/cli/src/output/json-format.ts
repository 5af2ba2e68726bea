import type { Column, Report, Section } from "../report.ts";
import { VERSION } from "../version.ts";
import { exact } from "./exact.ts";
import type { Format } from "./format.ts";
import { orbitConstants } from "./orbit-constants.ts";

/** Rises when a key is removed or changes its meaning. */
const SCHEMA = 1;

/** The members of an object, each on its own line and followed by a comma. */
function members(object: object, indent: string): string {
  return Object.entries(object)
    .map(([name, value]) => `${indent}"${name}": ${JSON.stringify(value)},\n`)
    .join("");
}

function cell(column: Column, i: number): string {
  if (column.kind === "complex") return `[${exact(column.data.re[i])},${exact(column.data.im[i])}]`;
  return column.kind === "real" ? exact(column.data[i]) : JSON.stringify(column.labels[column.data[i]]);
}

function* points({ count, columns }: Section, indent: string): Generator<string> {
  yield `${indent}"points": [`;
  for (let i = 0; i < count; i++) {
    yield `${i > 0 ? "," : ""}\n${indent}  {${columns.map((column) => `"${column.name}":${cell(column, i)}`).join(",")}}`;
  }
  yield `\n${indent}]`;
}

/** JSON with one point on each line. A complex number is `[re, im]`, and numbers keep all their digits. */
export function jsonFormat({ command, orbit, settings, listName }: Report): Format {
  const head = { schema: SCHEMA, version: VERSION, command, orbit: orbitConstants(orbit), ...settings };
  return {
    open: () => `{\n${members(head, "  ")}${listName ? `  "${listName}": [` : ""}`,
    *section(section, index) {
      if (!listName) return yield* points(section, "  ");
      const { keys, details, converged, warning = null } = section;
      yield `${index > 0 ? "," : ""}\n    {\n${members({ ...keys, ...details, converged, warning }, "      ")}`;
      yield* points(section, "      ");
      yield "\n    }";
    },
    close: (converged) => `${listName ? "\n  ]" : ""},\n  "converged": ${converged}\n}\n`,
  };
}
