import { type Command, Option } from "commander";
import { addGroup, flag } from "./flag.ts";
import { choice } from "./parse.ts";

/** The flags that say how to give the results. */
export interface OutputFlags {
  readonly format?: "table" | "json" | "csv";
  readonly quiet?: true;
}

/** The heading in the help for options that say what to write. */
export const OUTPUT = "Output:";

/** Adds the {@link OutputFlags} to a command. */
export function addOutputFlags(command: Command): void {
  addGroup(command, OUTPUT, [
    flag(
      "--format <FORMAT>",
      "table (default), or json or csv for all quantities with all their digits",
      choice(["table", "json", "csv"]),
    ),
    new Option("-q, --quiet", "no progress or notes; warnings and errors remain"),
  ]);
}
