import type { Command, Job } from "../command.ts";
import { cellsOf, float, heading, slotsOf } from "../output/csv-format.ts";
import { jsonFormat, members, SCHEMA } from "../output/json-format.ts";
import { type Format, type FormatName, textOf } from "../output/sink.ts";
import { tableFormat } from "../output/table-format.ts";
import type { Scalars, Section, Slot } from "../section.ts";
import { VERSION } from "../version.ts";
import { commandOf, rowJob, type Settings } from "./jobs.ts";

/**
 * Writes the sections of a sweep row by row, each in the `format` of the job's own command. `lead` gives what comes
 * before the row at a line of the table, which for a row with no result is all of it.
 */
function byRow(
  settings: Settings,
  format: (command: Command, job: Job) => Format,
  lead: (line: number, first: boolean, refused: Scalars[string] | undefined) => string,
): Required<Omit<Format, "head">> {
  let row: { line: unknown; text?: ReturnType<typeof textOf> } | undefined;
  const close = (): string => row?.text?.end() ?? "";
  return {
    close,
    *section(section, index) {
      const { line, p, e, ...keys } = section.keys;
      const { refused } = section.details;
      if (row?.line !== line) {
        yield close() + lead(Number(line), index === 0, refused);
        const job = () => rowJob({ p, e }, settings);
        row = refused === undefined ? { line, text: textOf(format(commandOf(settings), job())) } : { line };
      }
      yield* row.text?.add({ ...section, keys }) ?? [];
    },
  };
}

/** JSON whose `results` hold, for each row, what the job's own command writes, or `{ line, refused }`. */
function sweepJson(settings: Settings, about?: Scalars): Format {
  const entry = (command: Command, job: Job): Format => {
    const format = jsonFormat(command, job);
    return { ...format, close: (converged) => format.close(converged).trimEnd() };
  };
  const rows = byRow(
    settings,
    entry,
    (line, first, refused) => `${first ? "" : ","}\n${refused ? JSON.stringify({ line, refused }) : ""}`,
  );
  const indent = (text: string): string => text.replaceAll("\n", "\n    ");
  const head = { schema: SCHEMA, version: VERSION, command: "sweep", job: settings.job, ...about };
  return {
    head: `{\n${members(head, "  ")}  "results": [`,
    *section(section, index) {
      for (const piece of rows.section(section, index)) yield indent(piece);
    },
    close: (converged) => `${indent(rows.close(converged))}\n  ],\n  "converged": ${converged}\n}\n`,
  };
}

/** The job's overview of all orbits if it has one, and otherwise its own tables, orbit after orbit. */
function sweepTable(settings: Settings): Format {
  const lead = (line: number, first: boolean, refused: unknown): string =>
    `${first ? "" : "\n"}== Line ${line} ==\n${refused ? `Refused: ${refused}\n` : ""}`;
  return commandOf(settings).sweep(settings).overview?.() ?? byRow(settings, tableFormat, lead);
}

const ELEMENTS = ["p", "e"];

/** Text as one cell. No spreadsheet finds a formula in it, not even one that parts cells at semicolons. */
function textCell(text: string): string {
  return `"${text.replace(/(^|;)(?=[\s"\\]*[=+@-])/g, "$1'").replaceAll('"', '""')}"`;
}

/** The keys and columns of the whole sweep, judged by its first section that has points. */
function layoutOf(settings: Settings, first: Section | undefined): { keys: string[]; slots: Slot[] } {
  const command = commandOf(settings);
  const keys = [...new Set(["line", ...ELEMENTS, ...Object.keys(first?.keys ?? {})])];
  const own = first ? slotsOf(first, command.outline(settings)) : [];
  const more = [...((first && command.sweep(settings).columns) ?? []), "converged"];
  const added = more.flatMap((name): Slot[] =>
    own.some((each) => each.name === name) ? [] : [{ name, kind: "real" }],
  );
  return { keys, slots: [...own, ...added].filter(({ name }) => !keys.includes(name)) };
}

function* sectionRows(section: Section, { keys, slots }: ReturnType<typeof layoutOf>): Generator<string> {
  const { count, details } = section;
  const lead = keys.map((name) => {
    const value = section.keys[name] ?? "";
    return value !== "" && ELEMENTS.includes(name) ? float(Number(value)) : value;
  });
  const cells = cellsOf(section, slots);
  const refused = "refused" in details ? textCell(String(details.refused)) : "";
  for (let i = 0; i < Math.max(count, 1); i++) yield `${[...lead, cells(i), refused].join(",")}\n`;
}

/** The job's CSV rows, led by `line`, `p` and `e`. What has no result takes one row, with its values left empty. */
function sweepCsv(settings: Settings): Format {
  let layout: ReturnType<typeof layoutOf> | undefined;
  // Bad rows at the top wait for a good one to show what the columns are.
  const waiting: Section[] = [];
  function* start(first: Section | undefined): Generator<string> {
    layout = layoutOf(settings, first);
    yield `${[...layout.keys, ...layout.slots.map(heading), "refused"].join(",")}\n`;
    for (const section of waiting) yield* sectionRows(section, layout);
  }
  return {
    *section(section) {
      if (!layout && section.count > 0) yield* start(section);
      if (layout) yield* sectionRows(section, layout);
      else waiting.push(section);
    },
    close: () => (layout ? "" : [...start(undefined)].join("")),
  };
}

/** A sweep's own form of each format. */
export const SWEEP_FORMATS: Readonly<Record<FormatName, typeof sweepJson>> = {
  table: sweepTable,
  json: sweepJson,
  csv: sweepCsv,
};
