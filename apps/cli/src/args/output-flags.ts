import { InputError } from "@emri/math";
import { quote } from "@emri/math/internal";
import { type Command, Option } from "commander";
import { addGroup, flag } from "./flag.ts";
import { choice, type Parser } from "./parse.ts";

/** A file's path as it was typed, and the kind that its ending names. */
export interface FileName<Kind> {
  readonly name: string;
  readonly kind: Kind;
}

/** The flags that say how to give the results. */
export interface OutputFlags {
  readonly format?: "table" | "json" | "csv";
  readonly out?: FileName<"json" | "csv" | "h5">;
  readonly plot?: FileName<"svg" | "png">;
  readonly quiet?: true;
}

/** The heading in the help for options that say what to write. */
export const OUTPUT = "Output:";

function fileName<const Kind extends string>(kinds: readonly Kind[]): Parser<FileName<Kind>> {
  return (option, name) => {
    const kind = kinds.find((each) => name.toLowerCase().endsWith(`.${each}`));
    if (kind) return { name, kind };
    throw new InputError(`${option} must name a file that ends in .${kinds.join(" or .")}, but is ${quote(name)}`);
  };
}

/** Adds the {@link OutputFlags} to a command. */
export function addOutputFlags(command: Command): void {
  addGroup(command, OUTPUT, [
    flag(
      "--format <FORMAT>",
      "table (default), or json or csv for all quantities with all their digits",
      choice(["table", "json", "csv"]),
    ),
    flag("--out <FILE>", "write a .json, .csv or .h5 file in place of stdout", fileName(["json", "csv", "h5"])),
    flag("--plot <FILE>", "also draw the results, as .svg or .png", fileName(["svg", "png"])),
    new Option("-q, --quiet", "no progress or notes; warnings and errors remain"),
  ]);
}
