import { sum } from "d3-array";
import { formatNumber } from "../check.ts";
import type { Outcome } from "../run-section.ts";

/** A section's checks, one on each line, for a terminal. */
export function sectionText({ title, seconds, checks, error }: Outcome): string {
  const lines = checks.map(({ name, value, relation, limit, passed }) => {
    const measure = `${formatNumber(value).padStart(9)} ${relation} ${formatNumber(limit).padEnd(8)}`;
    return `  ${passed ? "pass" : "FAIL"} ${measure} ${name}`;
  });
  if (error !== undefined) lines.push(`  FAIL the section did not finish: ${error}`);
  return `${title} (${seconds.toFixed(1)} s)\n${lines.join("\n")}\n`;
}

/** The verdict on a run, in one line. A section that did not finish counts as one failed check. */
export function summary(outcomes: readonly Outcome[]): string {
  const verdicts = outcomes.flatMap(({ checks, error }) => [
    ...checks.map(({ passed }) => passed),
    ...(error === undefined ? [] : [false]),
  ]);
  const failed = verdicts.filter((passed) => !passed).length;
  const time = `${sum(outcomes, ({ seconds }) => seconds).toFixed(0)} s`;
  if (failed === 0) return `All ${verdicts.length} checks passed, in ${time}.`;
  const where = outcomes.filter(({ passed }) => !passed).map(({ id }) => id);
  return `${failed} of ${verdicts.length} checks FAILED, in ${time}: see ${where.join(", ")}.`;
}
