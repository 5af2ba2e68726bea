import { InputError } from "@emri/math";
import { quote } from "@emri/math/internal";
import { Option, type Command as Program } from "commander";
import type { Command } from "../command.ts";
import type { Flag } from "./flag.ts";
import { COMMON_FLAGS } from "./shared-flags.ts";

/** Two different values of a flag are refused, since one of them would be lost. */
function optionFor({ syntax, name, help, heading = "Options:", parse }: Flag): Option {
  const option = new Option(syntax, help).helpGroup(heading);
  if (!parse) return option;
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

/** Adds a command to the program, with its help, its `flags` and then those that all commands have. */
export function addCommand(
  program: Program,
  { name, summary, description, examples }: Pick<Command, "name" | "summary" | "description" | "examples">,
  flags: readonly Flag[],
  plots: boolean,
): Program {
  const added = program.command(name).summary(summary).description(description);
  const common = COMMON_FLAGS.filter(({ key }) => plots || key !== "plot");
  for (const each of [...flags, ...common]) added.addOption(optionFor(each));
  return added.addHelpText("after", ["\nExamples:", ...examples.map((line) => `emri ${name} ${line}`)].join("\n  "));
}
