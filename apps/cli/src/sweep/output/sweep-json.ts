import type { Format } from "../../output/format.ts";
import { jsonFormat, members, SCHEMA } from "../../output/json-format.ts";
import type { Scalars } from "../../report.ts";
import { VERSION } from "../../version.ts";
import type { SweepJob } from "../job.ts";
import { rowFormats } from "./row-formats.ts";

/** JSON whose `results` hold, for each row, what the job's own command writes, or `{ line, refused }`. */
export function sweepJson(job: SweepJob, about?: Scalars): Format {
  const rows = rowFormats(job, {
    format(report) {
      const format = jsonFormat(report);
      return { ...format, close: (converged) => format.close(converged).trimEnd() };
    },
    lead: (_, first) => (first ? "\n" : ",\n"),
    refusal: (line, refused) => JSON.stringify({ line, refused }),
  });
  const indent = (text: string): string => text.replaceAll("\n", "\n    ");
  const head = { schema: SCHEMA, version: VERSION, command: "sweep", job: job.job, ...about };
  return {
    open: () => `{\n${members(head, "  ")}  "results": [`,
    *section(section, index) {
      for (const piece of rows.section(section, index)) yield indent(piece);
    },
    close: (converged) => `${indent(rows.closeRow())}\n  ],\n  "converged": ${converged}\n}\n`,
  };
}
