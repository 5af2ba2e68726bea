import type { Report } from "../report.ts";
import { brief } from "./align.ts";
import type { Format } from "./format.ts";
import { UNSTABLE } from "./orbit-constants.ts";

/** Tables for a person to read: the orbit, each section as its report lays it out, and a last line on any miss. */
export function tableFormat({ command, orbit, listName, tabulate }: Report): Format {
  const { p, e, rMin, rMax, stable } = orbit;
  const range = `r from ${brief(rMin)} to ${brief(rMax)}`;
  const marks = command === "flux" ? "" : ' Any point that misses it is marked "!".';
  return {
    open: () => `Orbit: p = ${brief(p, 12)}, e = ${brief(e, 12)}, ${range}\n${stable ? "" : `Note: ${UNSTABLE}.\n`}`,
    *section(section, index) {
      if (listName || index === 0) yield "\n";
      for (const line of tabulate(section, index)) yield `${line.trimEnd()}\n`;
    },
    close: (converged) => (converged ? "" : `\nThe tolerance was not met.${marks}\n`),
  };
}
