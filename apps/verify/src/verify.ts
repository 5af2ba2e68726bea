import { accessSync, constants, mkdirSync } from "node:fs";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { requireChoice, requireInteger } from "@emri/math/internal";
import { sectionText, summary } from "./report/text-report.ts";
import { writeReport } from "./report/write-report.ts";
import { type Outcome, runSection } from "./run-section.ts";
import type { Section } from "./section.ts";

const USAGE = `Usage: npm run -s verify -- [--out DIR] [--full] [--only SECTION,...] [--cases N] [--seed N]

Reproduces Hopper and Evans (arXiv:1210.7969), and prints each check with its value and limit.

  --out DIR    also write results.json, report.html and figures/ into DIR
  --full       survey the whole domain and run the slow sections too, which takes up to an hour
  --only LIST  run only these sections
  --cases N    survey the whole domain with N cases, up to 100000
  --seed N     draw the cases from this seed, from 1 to 2^32 - 1

The exit code is 0 if all checks pass, 1 if one fails, and 2 if the arguments are refused.`;

function readInteger(flag: string, text: string | undefined, max: number): number | undefined {
  if (text === undefined) return undefined;
  return requireInteger(flag, /^\d+$/.test(text) ? Number(text) : text, { min: 1, max });
}

function readArguments(args: string[], sections: readonly Section[]) {
  const options = {
    out: { type: "string" },
    only: { type: "string", multiple: true },
    full: { type: "boolean" },
    cases: { type: "string" },
    seed: { type: "string" },
    help: { type: "boolean", short: "h" },
  } as const;
  const { out, only, full = false, help, ...texts } = parseArgs({ args, options }).values;
  const draw = {
    cases: readInteger("--cases", texts.cases, 1e5),
    seed: readInteger("--seed", texts.seed, 2 ** 32 - 1),
  };
  const ids = sections.map(({ id }) => id);
  const usual = sections.filter(({ slow }) => full || !slow).map(({ id }) => id);
  const wanted = only?.flatMap((list) => list.split(",")).map((id) => requireChoice("--only", id.trim(), ids)) ?? usual;
  if (out !== undefined && !help) {
    try {
      mkdirSync(out, { recursive: true });
      accessSync(out, constants.W_OK);
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      throw new Error(`--out must be a folder that can be written, but is ${JSON.stringify(out)} (${code})`);
    }
  }
  return { out, full, help, draw, chosen: sections.filter(({ id }) => wanted.includes(id)) };
}

/** Runs the sections that the arguments choose, reports on them, and returns the exit code. */
export async function verify(
  args: string[],
  sections: readonly Section[],
  terminal: Pick<Console, "log" | "error">,
): Promise<number> {
  let settings: ReturnType<typeof readArguments>;
  try {
    settings = readArguments(args, sections);
  } catch (error) {
    terminal.error(`verify: ${(error as Error).message}\nSee --help.`);
    return 2;
  }
  const { out, full, help, draw, chosen } = settings;
  if (help) {
    terminal.log(
      `${USAGE}\n\nSections:\n${sections.map(({ id, title, slow }) => `  ${id.padEnd(20)}${title}${slow ? " (slow)" : ""}`).join("\n")}`,
    );
    return 0;
  }
  const outcomes: Outcome[] = [];
  for (const section of chosen) {
    const outcome = await runSection(section, { full, ...draw, progress: (message) => terminal.error(`  ${message}`) });
    terminal.log(sectionText(outcome));
    outcomes.push(outcome);
  }
  terminal.log(summary(outcomes));
  if (out !== undefined) {
    writeReport(out, outcomes, { full, skipped: sections.filter((s) => !chosen.includes(s)).map(({ id }) => id) });
    terminal.log(`The report is ${join(out, "report.html")}`);
  }
  return outcomes.every(({ passed }) => passed) ? 0 : 1;
}
