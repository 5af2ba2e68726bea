import type { Check as Diagnostic } from "@emri/diagnostics";
import { atMost, type Check } from "./check.ts";

/** The checks of `@emri/diagnostics` whose names match, as checks of the report. At least one must match. */
export function diagnosed(checks: readonly Diagnostic[], names: RegExp = /./, claim?: string): Check[] {
  const chosen = checks.filter(({ name }) => names.test(name));
  if (chosen.length === 0) throw new Error(`the diagnostics made no check whose name matches ${names}`);
  return chosen.map(({ name, value, limit, passed }) => ({ ...atMost(name, value, limit, claim), passed }));
}
