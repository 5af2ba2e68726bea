import { findColumn, type Section } from "../report.ts";
import { align, brief } from "./align.ts";

const SHOWN = ["t", "r", "phi", "tau", "chi"];
const DIGITS = 12;

/** An orbit's constants with all their digits, then its position at each time. */
export function* orbitTable(section: Section): Generator<string> {
  for (const [name, value] of Object.entries(section.keys)) yield `${name.padEnd(17)}${value}`;
  yield "";
  const columns = SHOWN.map((heading) => {
    const { data } = findColumn(section, heading, "real");
    return { heading, cell: (row: number) => brief(data[row], DIGITS) };
  });
  yield* align(columns, section.count, "  ");
}
