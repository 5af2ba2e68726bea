import { orbitConstants } from "../../orbit.ts";
import type { Scalars, Section } from "../../section.ts";
import { members, nest } from "../json-format.ts";
import type { Result } from "../result.ts";
import { chunks } from "../sink.ts";
import { textWriter, type Writer } from "./file-sink.ts";
import { record } from "./record.ts";
import type { Target } from "./target.ts";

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
export function csvWriter(target: Target, result: Result, about: Scalars): Writer {
  const { command, flags, orbit } = result;
  const rows = textWriter(target, result.format("csv"));
  const head: Record<string, unknown> = { ...record(result, about), ...(orbit && { orbit: orbitConstants(orbit) }) };
  const results: string[] = [];
  const rowsSayAll = !orbit && command.sweep?.(flags).overview;
  const listed = !orbit || command.outline(flags).list;

  function summarise({ keys, details, converged, warning }: Section): void {
    const list = (entry: object): void => void results.push(JSON.stringify({ ...keys, ...entry }));
    if ("refused" in details) list(details);
    else if (rowsSayAll) head.tolerance = details.tolerance;
    else if (listed) list({ ...nest(details), converged, warning });
    else Object.assign(head, nest(details), warning && { warning: head.warning ?? warning });
  }

  function* comments(converged: boolean): Generator<string> {
    yield `{\n${members(head, "  ")}`;
    if (results.length > 0) {
      yield '  "results": [\n';
      for (const [k, entry] of results.entries()) yield `    ${entry}${k + 1 < results.length ? "," : ""}\n`;
      yield "  ],\n";
    }
    yield `  "converged": ${converged}\n}\n`;
  }

  return {
    draft: rows.draft,
    add(section) {
      if (section.piece?.first ?? true) summarise(section);
      rows.add(withoutCommas(section));
    },
    async finish(converged) {
      await rows.finish(converged);
      for (const chunk of chunks(comments(converged))) rows.draft.append(commented(chunk));
    },
  };
}
