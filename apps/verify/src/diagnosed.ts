import type { Check as Diagnostic } from "@emri/diagnostics";
import { greatest, groups } from "d3-array";
import { atMost, type Check } from "./check.ts";

/** The checks of `@emri/diagnostics` whose names match, as checks of the report. At least one must match. */
export function diagnosed(checks: readonly Diagnostic[], names: RegExp = /./, claim?: string): Check[] {
  const chosen = checks.filter(({ name }) => names.test(name));
  if (chosen.length === 0) throw new Error(`the diagnostics made no check whose name matches ${names}`);
  return chosen.map(({ name, value, limit, passed }) => ({ ...atMost(name, value, limit, claim), passed }));
}

/** The same checks of several cases, by the cases' names. Of each, the one closest to its limit, and any that fails. */
export function closestOf(cases: Readonly<Record<string, readonly Diagnostic[]>>): Check[] {
  const all = Object.entries(cases).flatMap(([label, checks]) => checks.map((check) => ({ ...check, label })));
  const shown = closest(all, ({ name }) => name);
  return diagnosed(shown.map((check) => ({ ...check, name: `${check.name} (${check.label})` })));
}

/** Of each group of checks, the one closest to its limit, and any that fails. */
export function closest<T extends Diagnostic>(checks: readonly T[], groupOf: (check: T) => string): T[] {
  return groups(checks, groupOf).flatMap(([, group]) => {
    const worst = greatest(group, ({ value, limit }) => value / limit || 0);
    return group.filter((check) => check === worst || !check.passed);
  });
}
