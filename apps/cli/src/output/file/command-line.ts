import { shellWord } from "../../shell-word.ts";

/** The options that say where and how fast a result comes, and not what it is. */
const INCIDENTAL = /^(--(out|plot|format|threads|store)(=|$)|-q$|--quiet$)/;
const TAKES_NEXT = /^--(out|plot|format|threads|store)$/;
const PLAIN = /^[\w./:,=+-]+$/;

/** The arguments that decide a result, as they were typed, in a line for a shell. */
export function commandLine(argv: readonly string[]): string {
  const kept = argv.filter((word, k) => !INCIDENTAL.test(word) && !TAKES_NEXT.test(argv[k - 1] ?? ""));
  return ["emri", ...kept].map((word) => (PLAIN.test(word) ? word : shellWord(word))).join(" ");
}
