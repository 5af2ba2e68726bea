/** How the libraries end the warning of a missed tolerance. */
const ADVICE = /; (?:a tolerance of (\S+) would be met|no tolerance up to \S+ is sure to be met)$/;

/** The tolerance that a warning says would be met: Infinity if it names none, and 0 if there is no warning. */
export function advisedTolerance(warning: string | undefined): number {
  return warning === undefined ? 0 : Number(ADVICE.exec(warning)?.[1] ?? Infinity);
}

/** A warning with other `advice` in place of its own. */
export function withAdvice(warning: string, advice: string): string {
  return `${warning.replace(ADVICE, "")}; ${advice}`;
}
