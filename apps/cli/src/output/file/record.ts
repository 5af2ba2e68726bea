import type { Phases } from "../../orbit.ts";
import type { Scalars } from "../../section.ts";
import { shellWord } from "../../shell-word.ts";
import { VERSION } from "../../version.ts";
import { SCHEMA } from "../json-format.ts";
import type { Result } from "../result.ts";

/** The options that say where and how fast a result comes, and not what it is. */
const INCIDENTAL = /^(--(out|plot|format|threads|store)(=|$)|-q$|--quiet$)/;
const TAKES_NEXT = /^--(out|plot|format|threads|store)$/;
const PLAIN = /^[\w./:,=+-]+$/;

/** The conventions that all commands share. */
function shared({ chi0, phi0 }: Phases): string {
  const start = chi0 || phi0 ? "chi = chi0, phi = phi0 and tau = 0 at t = 0" : "t = phi = tau = chi = 0 at periapsis";
  return (
    "Hopper and Evans, arXiv:1210.7969. G = c = M = 1, in Schwarzschild coordinates. The orbit is equatorial, with " +
    `r = p/(1 + e cos chi) and ${start}; its energy and angularMomentum are per unit mass mu.`
  );
}

/** The arguments that decide a result, as they were typed, in a line for a shell. */
function commandLine(argv: readonly string[]): string {
  const kept = argv.filter((word, k) => !INCIDENTAL.test(word) && !TAKES_NEXT.test(argv[k - 1] ?? ""));
  return ["emri", ...kept].map((word) => (PLAIN.test(word) ? word : shellWord(word))).join(" ");
}

/** How a result was asked for, by the arguments `argv`, and what a reader must know to use its numbers. */
export function aboutResult({ command, flags, orbit }: Result, argv: readonly string[]): Scalars {
  return { inputs: commandLine(argv), conventions: `${shared(orbit ?? flags)} ${command.outline(flags).conventions}` };
}

/** What every file says about itself. */
export function record({ command: job, flags, orbit }: Result, about: Scalars): Scalars {
  const names: Scalars = orbit ? { command: job.name } : { command: "sweep", job: job.name };
  return { schema: SCHEMA, version: VERSION, ...names, ...about, ...job.outline(flags).settings };
}
