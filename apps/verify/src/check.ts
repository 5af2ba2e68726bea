/** A measured number and the limit that it must keep. */
export interface Check {
  /** What was measured, and against what. */
  readonly name: string;
  readonly value: number;
  readonly relation: "≤" | "≥";
  readonly limit: number;
  /** False also for a value that is not finite. */
  readonly passed: boolean;
  /** The statement of the paper that this tests, if there is one. */
  readonly claim?: string | undefined;
}

/** The check that a value does not exceed a limit. */
export function atMost(name: string, value: number, limit: number, claim?: string): Check {
  return { name, value, relation: "≤", limit, passed: Number.isFinite(value) && value <= limit, claim };
}

/** The check that a value reaches a limit. */
export function atLeast(name: string, value: number, limit: number, claim?: string): Check {
  return { name, value, relation: "≥", limit, passed: Number.isFinite(value) && value >= limit, claim };
}

/** A value or limit to three digits. */
export function formatNumber(value: number): string {
  const size = Math.abs(value);
  const rounded = Number(value.toPrecision(3));
  return size === 0 || (size >= 0.01 && size < 1e4) ? String(rounded) : rounded.toExponential();
}
