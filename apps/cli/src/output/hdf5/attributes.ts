import type { Group } from "h5wasm/node";
import type { Scalars } from "../../report.ts";

/** The numbers that are integers by their nature. Any other is a double, even where its value is whole. */
export const WHOLE: readonly string[] = ["schema", "line", "l", "m", "n", "lMax", "nMin", "nMax"];

/** Writes values as attributes. A boolean becomes 0 or 1, and an undefined value is left out. */
export function writeAttributes(group: Group, values: Partial<Scalars>): void {
  for (const [name, value] of Object.entries(values)) {
    if (typeof value === "string") group.create_attribute(name, value);
    else if (typeof value === "boolean") group.create_attribute(name, Number(value), [], "<B");
    else if (value !== undefined) group.create_attribute(name, value, [], WHOLE.includes(name) ? "<i" : "<d");
  }
}
