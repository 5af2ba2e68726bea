import { brief, scientific } from "../../output/align.ts";
import { totalCell } from "../../output/flux-table.ts";
import type { Format } from "../../output/format.ts";
import { tableFormat } from "../../output/table-format.ts";
import type { Section } from "../../report.ts";
import type { SweepJob } from "../job.ts";
import { rowFormats } from "./row-formats.ts";

const HEADINGS = ["line", "p", "e", "", "dE/dt", "dL/dt", "error", ""];
/** Fixed, since rows are written as they are finished. */
const WIDTHS = [5, 10, 10, 8, 16, 16, 7, 1];
const DIGITS = { element: 8, flux: 11, error: 2 };

function tableLine(cells: readonly string[]): string {
  const text = cells.map((cell, k) => cell.padStart(WIDTHS[k])).join(" ");
  return `${text.trimEnd()}\n`;
}

/** An orbit takes two lines, infinity and horizon, so that the fluxes fit a terminal with all their digits. */
function fluxLines(section: Section): string[] {
  const { keys, details, converged } = section;
  if ("refused" in details) return [tableLine([`${keys.line}`, `refused: ${details.refused}`])];
  const elements = [keys.p, keys.e].map((value) => brief(Number(value), DIGITS.element));
  const fluxes = (where: string): string[] => [
    where,
    ...["energy", "angularMomentum"].map((name) => totalCell(section, `${name}_${where}`, DIGITS.flux)),
  ];
  const error = scientific(Number(details.error), DIGITS.error);
  return [
    tableLine([`${keys.line}`, ...elements, ...fluxes("infinity"), error, converged ? "" : "!"]),
    tableLine(["", "", "", ...fluxes("horizon")]),
  ];
}

function totalsTable(): Format {
  let missed = false;
  return {
    open: () => tableLine(HEADINGS),
    section(section) {
      missed ||= !section.converged && section.count > 0;
      return fluxLines(section);
    },
    close: () => (missed ? '\nThe orbits marked "!" miss the tolerance.\n' : ""),
  };
}

/** One table of the total fluxes of all orbits. Any other job gives its own tables, orbit after orbit. */
export function sweepTable(job: SweepJob): Format {
  if (job.job === "flux" && job.by === "total") return totalsTable();
  const rows = rowFormats(job, {
    format: tableFormat,
    lead: (line, first) => `${first ? "" : "\n"}== Line ${line} ==\n`,
    refusal: (_, reason) => `Refused: ${reason}\n`,
  });
  return { open: () => "", section: rows.section, close: rows.closeRow };
}
