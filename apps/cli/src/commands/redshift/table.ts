import { verdictLine } from "../../mode-sum.ts";
import { scientific, toError } from "../../output/numbers.ts";
import type { Format } from "../../output/sink.ts";
import { overviewFormat } from "../../output/table-format.ts";
import type { Section } from "../../section.ts";

const DIGITS = 13;

/** The four values, each to the digits that its error supports, and the errors of the two corrections. */
function cellsOf({ details }: Section): Record<"U0" | "U1" | "z0" | "z1" | "U1Error" | "z1Error", string> {
  const [U0, U1, z0, z1, error] = ["U0", "U1", "z0", "z1", "error"].map((name) => Number(details[name]));
  return {
    U0: U0.toPrecision(DIGITS),
    U1: toError(U1, error, DIGITS),
    z0: z0.toPrecision(DIGITS),
    z1: toError(z1, error * z0 * z0, DIGITS),
    U1Error: scientific(error, 2),
    z1Error: scientific(error * z0 * z0, 2),
  };
}

/** The redshift of one orbit. */
export function* redshiftTable(section: Section): Generator<string> {
  const { U0, U1, z0, z1, U1Error, z1Error } = cellsOf(section);
  yield "U = U0 + (μ/M) U1 and z = 1/U = z0 + (μ/M) z1, at fixed frequencies";
  yield verdictLine(section, Math.abs(Number(section.details.error) / Number(section.details.U1)));
  yield "";
  yield `U0 = ${U0.padEnd(DIGITS + 4)} U1 = ${U1} ± ${U1Error}`;
  yield `z0 = ${z0.padEnd(DIGITS + 4)} z1 =  ${z1} ± ${z1Error}`;
}

/** One table of all the orbits of a sweep. */
export function overviewTable(): Format {
  return overviewFormat({ U0: 15, U1: 19, z1: 19, error: 8 }, (section) => {
    const { U0, U1, z1, U1Error } = cellsOf(section);
    return [[U0, U1, z1, U1Error]];
  });
}
