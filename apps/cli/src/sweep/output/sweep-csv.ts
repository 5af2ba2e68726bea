import { cell, float, heading } from "../../output/csv-format.ts";
import type { Format } from "../../output/format.ts";
import type { Column, Section } from "../../report.ts";
import type { SweepJob } from "../job.ts";

type Slot = Pick<Column, "name" | "kind">;

const ELEMENTS = ["p", "e"];
/** An unstable orbit has no drift, and it may come first. */
const DRIFT = ["dpdt", "dedt", "dpdt_error", "dedt_error"];

/** Text as one cell. No spreadsheet finds a formula in it, not even one that parts cells at semicolons. */
function textCell(text: string): string {
  return `"${text.replace(/(^|;)(?=[\s"\\]*[=+@-])/g, "$1'").replaceAll('"', '""')}"`;
}

/** The keys and columns of the whole sweep, judged by its first section that has points. */
function layoutOf(job: SweepJob, first: Section | undefined): { keys: string[]; slots: Slot[] } {
  const keys = [...new Set(["line", ...ELEMENTS, ...Object.keys(first?.keys ?? {})])];
  const own = first?.columns ?? [];
  const drift = first && job.job === "flux" && job.by === "total" ? DRIFT : [];
  const names = [...new Set([...own.map(({ name }) => name), ...drift, "converged"])];
  const slots = names.map((name): Slot => ({ name, kind: own.find((each) => each.name === name)?.kind ?? "real" }));
  return { keys, slots: slots.filter(({ name }) => !keys.includes(name)) };
}

function* sectionRows(section: Section, { keys, slots }: ReturnType<typeof layoutOf>): Generator<string> {
  const { count, details, converged } = section;
  const lead = keys.map((name) => {
    const value = section.keys[name] ?? "";
    return value !== "" && ELEMENTS.includes(name) ? float(Number(value)) : value;
  });
  const cells = slots.map(({ name, kind }): ((i: number) => string) => {
    const column = section.columns.find((each) => each.name === name);
    if (column) return (i) => cell(column, i);
    return () => (name === "converged" ? `${converged}` : kind === "complex" ? "," : "");
  });
  const refused = "refused" in details ? textCell(String(details.refused)) : "";
  for (let i = 0; i < Math.max(count, 1); i++)
    yield `${[...lead, ...cells.map((text) => text(i)), refused].join(",")}\n`;
}

/** The job's CSV rows, led by `line`, `p` and `e`. What has no result takes one row, with its values left empty. */
export function sweepCsv(job: SweepJob): Format {
  let layout: ReturnType<typeof layoutOf> | undefined;
  // Bad rows at the top wait for a good one to show what the columns are.
  const waiting: Section[] = [];
  function* start(first: Section | undefined): Generator<string> {
    layout = layoutOf(job, first);
    yield `${[...layout.keys, ...layout.slots.map(heading), "refused"].join(",")}\n`;
    for (const section of waiting) yield* sectionRows(section, layout);
  }
  return {
    open: () => "",
    *section(section) {
      if (!layout && section.count > 0) yield* start(section);
      if (layout) yield* sectionRows(section, layout);
      else waiting.push(section);
    },
    close: () => (layout ? "" : [...start(undefined)].join("")),
  };
}
