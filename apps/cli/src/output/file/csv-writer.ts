import type { Scalars, Section } from "../../report.ts";
import type { Format } from "../format.ts";
import { members } from "../json-format.ts";
import { orbitConstants } from "../orbit-constants.ts";
import { chunks } from "../write-text.ts";
import type { Writer } from "./file-sink.ts";
import { record } from "./record.ts";
import type { Subject } from "./subject.ts";
import type { Target } from "./target.ts";
import { textWriter } from "./text-writer.ts";

/** A character as JSON's escape for it. */
function escaped(character: string): string {
  return `\\u00${character.charCodeAt(0).toString(16)}`;
}

/** Lines of JSON as comments. A spreadsheet parts even these into cells, and none of those may start like a formula. */
function commented(json: string): string {
  return json.replace(/[,;](?=[\s"\\]*[=+@-])/g, escaped).replace(/[^\n]*\n/g, "# $&");
}

/** numpy parts cells at every comma, even within quotes, so the reason for a refusal may have none. */
function withoutCommas(section: Section): Section {
  const { refused } = section.details;
  if (typeof refused !== "string") return section;
  return { ...section, details: { refused: refused.replaceAll(", ", "; ").replaceAll(",", escaped) } };
}

/**
 * Writes the CSV of stdout, and then comments that together are one JSON object: the file's record, and what the rows
 * do not say of how they were computed. These come last because numpy takes the first line for the header.
 */
export function csvWriter(target: Target, format: Format, subject: Subject): Writer {
  const rows = textWriter(target, format);
  const head: Record<string, unknown> = {
    ...record(subject),
    ...(subject.orbit && { orbit: orbitConstants(subject.orbit) }),
  };
  const results: string[] = [];
  const rowsSayAll = subject.job === "flux" && (subject.flags.by ?? "total") === "total";

  function summarise({ keys, details, converged, warning }: Section): void {
    const list = (result: Partial<Scalars>): void => void results.push(JSON.stringify({ ...keys, ...result }));
    if ("refused" in details) list(details);
    else if (subject.command === "sweep" && rowsSayAll) head.tolerance = details.tolerance;
    else if ("l" in keys || "line" in keys) list({ ...details, converged, warning });
    else Object.assign(head, details, warning && { warning: head.warning ?? warning });
  }

  function* comments(converged: boolean): Generator<string> {
    yield `{\n${members(head, "  ")}`;
    if (results.length > 0) {
      yield '  "results": [\n';
      for (const [k, result] of results.entries()) yield `    ${result}${k + 1 < results.length ? "," : ""}\n`;
      yield "  ],\n";
    }
    yield `  "converged": ${converged}\n}\n`;
  }

  return {
    draft: rows.draft,
    add(section) {
      summarise(section);
      rows.add(withoutCommas(section));
    },
    async finish(converged) {
      await rows.finish(converged);
      for (const chunk of chunks(comments(converged))) rows.draft.append(commented(chunk));
    },
  };
}
