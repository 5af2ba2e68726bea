import { InputError } from "@emri/math";
import { quote } from "@emri/math/internal";
import { type Command, Option } from "commander";
import type { Parser } from "./parse.ts";

/** An option that takes a value. Two different values are refused, since one of them would be lost. */
export function flag<Value>(syntax: string, description: string, parse: Parser<Value>): Option {
  const option = new Option(syntax, description);
  const name = option.long ?? option.short ?? syntax;
  let earlier: string | undefined;
  return option.argParser((text) => {
    const value = parse(name, text);
    if (earlier !== undefined && earlier !== text) {
      throw new InputError(`${name} is given twice, as ${quote(earlier)} and ${quote(text)}; give it once`);
    }
    earlier = text;
    return value;
  });
}

/** Adds options to a command, under a heading of its help. */
export function addGroup(command: Command, heading: string, options: readonly Option[]): void {
  for (const option of options) command.addOption(option.helpGroup(heading));
}
