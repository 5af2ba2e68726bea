import type { Curve, Panel } from "@emri/plots";
import { sort } from "d3-array";
import { atMost, type Check, formatNumber } from "../check.ts";
import { axis } from "../paper/drawing.ts";

/** The seed of a survey, unless another is chosen. */
export const SEED = 12107969;
/** The most cases that are listed for one measure. */
const LISTED = 5;

/** A verdict with the name of its case and the time that it took. An error that is thrown names the case. */
export function judged<Verdict>(name: string, judge: () => Verdict): Verdict & { name: string; seconds: number } {
  const start = performance.now();
  try {
    return { name, ...judge(), seconds: Math.round(performance.now() - start) / 1000 };
  } catch (cause) {
    throw new Error(`${name}: ${cause}`, { cause });
  }
}

/** The worst case by a measure, with the count of those that fail, and then the next worst that fail. */
export function worst<Case extends { name: string }>(
  cases: readonly Case[],
  name: string,
  measure: (each: Case) => number | undefined,
  limit: number,
): Check[] {
  const all = cases.flatMap((each) => {
    const value = measure(each);
    return value === undefined ? [] : [atMost(each.name, value, limit)];
  });
  const failed = all.filter(({ passed }) => !passed).length;
  const heading = `${name} (${failed} of ${all.length} cases above ${formatNumber(limit)})`;
  return sort(all, ({ value }) => (Number.isNaN(value) ? -Infinity : -value))
    .slice(0, Math.max(1, Math.min(LISTED, failed)))
    .map((check, k) => ({ ...check, name: `${k === 0 ? heading : "  the next worst"}: ${check.name}` }));
}

/** Each case's estimated error against its distance from the tighter run. */
export function estimatePanel(
  groups: readonly { label: string; cases: readonly { distance: number; estimate: number }[] }[],
  range: readonly [number, number],
): Panel {
  const points = groups.map(
    ({ label, cases }): Curve => ({
      x: cases.map(({ distance }) => distance),
      y: cases.map(({ estimate }) => estimate),
      line: "none",
      label,
    }),
  );
  return {
    x: axis("distance from the tighter run", { log: true, range }),
    y: axis("estimated error", { log: true, range }),
    curves: [...points, { x: range, y: range, colour: 7, line: "dashed", label: "estimate = distance" }],
  };
}
