import type { Group } from "h5wasm/node";
import { type Scalars, WHOLE } from "../../report.ts";

/** Writes values as attributes. A boolean becomes 0 or 1, and an undefined value is left out. */
export function writeAttributes(group: Group, values: Partial<Scalars>): void {
  for (const [name, value] of Object.entries(values)) {
    if (typeof value === "string") group.create_attribute(name, value);
    else if (typeof value === "boolean") group.create_attribute(name, Number(value), [], "<B");
    else if (value !== undefined) group.create_attribute(name, value, [], WHOLE.includes(name) ? "<i" : "<d");
  }
}
