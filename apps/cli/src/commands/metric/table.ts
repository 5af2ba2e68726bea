import type { MetricSamples } from "@emri/self-force";
import { COMPONENTS, COORDINATES, componentAt, INDICES, scaleFactors } from "@emri/self-force/internal";
import type { Job } from "../../command.ts";
import { brief, scientific, toError } from "../../output/numbers.ts";
import { align } from "../../output/table-format.ts";
import { findColumn, type Section } from "../../section.ts";
import type { MetricFlags } from "./flags.ts";

const DIGITS = 10;

/** The absolute error at each point of component number `q`. */
export function componentErrors(
  { r, rStar, theta, error }: Pick<MetricSamples, "r" | "rStar" | "theta" | "error">,
  q: number,
): Float64Array {
  const [a, b] = INDICES[q];
  return error.map((each, k) => {
    const s = scaleFactors(r[k], rStar[k], theta[k]);
    return each * s[a] * s[b];
  });
}

/** Each point as the upper triangle of its matrix, so that ten digits fit a terminal. */
export function* metricTable(section: Section, { flags }: Job<MetricFlags>): Generator<string> {
  const column = (name: string): Float64Array => findColumn(section, name, "real").data;
  const [t, r, rStar, theta, phi, error] = ["t", "r", "rStar", "theta", "phi", "error"].map(column);
  const values = Object.fromEntries(COMPONENTS.map((name) => [name, column(name)]));
  const converged = findColumn(section, "converged", "coded").data;
  yield `l from 0 to ${section.details.lMax}, tolerance ${brief(flags.tol)} ${section.converged ? "met" : "NOT met"}`;
  yield "error bounds h_ab/(s_a s_b), with s = (1, 1/f, r, r sin θ)";
  for (let k = 0; k < section.count; k++) {
    const radius = flags.rStar ? `r* = ${brief(rStar[k])}` : `r = ${brief(r[k], DIGITS)}`;
    const place = `t = ${brief(t[k], DIGITS)}, ${radius}, θ = ${brief(theta[k])}, φ = ${brief(phi[k])}`;
    const s = scaleFactors(r[k], rStar[k], theta[k]);
    const entries = COORDINATES.map((heading, b) => ({
      heading,
      width: DIGITS + 7,
      cell: (a: number) => (a > b ? "" : toError(values[componentAt(a, b)][k], error[k] * s[a] * s[b], DIGITS)),
    }));
    yield "";
    yield `${place}; error ${scientific(error[k], 2)}${converged[k] ? "" : " !"}`;
    yield* align([{ heading: "h", cell: (a) => COORDINATES[a] }, ...entries], COORDINATES.length, " ");
  }
}
